// Writes the Java of a class's typed views, which xjc's plug-in `-Xinject-code` puts into the class.
//
// Injected code cannot add imports, so it names the JDK's classes in full. It names generated classes without their
// package wherever that is safe, so that it still compiles if the user moves them with `xjc -p`.
import {
  chainOf,
  isWrapped,
  type JavaClass,
  type JavaModel,
  type JavaType,
  javaTypeText,
  type TypedView,
} from "../../model/index.js";
import { append } from "../../support/memo.js";

/** The simple names of the JDK's and JAXB's classes that xjc's own code may use. */
const LIBRARY_NAME =
  /^(Xml\w+|JAXBElement|\w+Adapter|(Array)?List|(Hash)?Map|QName|Element|Serializable|Big(Integer|Decimal)|Duration|XMLGregorianCalendar|DataHandler|Image|Source|Generated|String|Object|Class|Boolean|Byte|Short|Integer|Long|Float|Double)$/;

export class ViewWriter {
  private readonly bySimpleName = new Map<string, JavaClass[]>();
  private readonly jaxbElement: string;

  constructor({ classes, customisations }: JavaModel) {
    for (const each of classes) append(this.bySimpleName, each.simpleName, each);
    this.jaxbElement = `${customisations.jakarta ? "jakarta" : "javax"}.xml.bind.JAXBElement`;
  }

  /** The lines of the methods, indented from the left margin. */
  linesOf(owner: JavaClass, views: readonly TypedView[]): string[] {
    const byName = views.map(({ field, member }) => isWrapped(field, member));
    const [{ host, list }] = views;
    return [
      ...(list.owner.base === host ? [`public abstract java.util.List<?> get${list.property}();`, ""] : []),
      ...views.flatMap((view) => this.methodsOf(owner, view)),
      ...(byName.includes(true) ? this.selectByName(host) : []),
      ...(byName.includes(false) ? this.selectByClass(host) : []),
      ...this.appendItem(),
      ...(views.some(({ single }) => single) ? this.singleValues() : []),
    ];
  }

  private methodsOf(owner: JavaClass, view: TypedView): string[] {
    const { field, member, getter, adder } = view;
    const { namespace, local } = member.declaration.name;
    const type = this.textOf(member.value.type, view);
    const list = `get${view.list.property}()`;
    const name = `${javaString(namespace)}, ${javaString(local)}`;
    let [items, item] = [`valuesNamed(${list}, ${name})`, "value"];
    if (isWrapped(field, member)) {
      // A class literal takes no type arguments.
      const declared = type.replace(/<.*/s, "");
      const scope = member.scope ? `${this.textOf({ kind: "generated", class: owner }, view)}.class` : "null";
      item = `newElement(${name}, ${declared}.class, ${scope}, value)`;
    } else {
      // JAXB writes an item as the element of the nearest class, so the subclasses that other members have are left out.
      const others = field.members.filter(
        (other) => !isWrapped(field, other) && isSubtype(other.value.type, member.value.type),
      );
      const classes = [member, ...others].map(({ value }) => `${this.textOf(value.type, view)}.class`);
      items = `itemsOfClass(${list}, ${classes.join(", ")})`;
    }
    const reading = [
      `/** The {@code ${local}} elements that {@link #${list}} has now, in order. The result is read-only. */`,
      `public java.util.List<${type}> ${getter}() {`,
      `    return ${items};`,
      "}",
      "",
    ];
    if (!adder) return reading;
    const position = isWrapped(field, member) ? `indexNamed(${list}, ${name})` : `${list}.indexOf(get${view.single}())`;
    const single = [
      `/** The {@code ${local}} element of {@link #${list}}, or null. */`,
      `public ${type} get${view.single}() {`,
      `    return firstOf(${getter}());`,
      "}",
      "",
      `/** Replaces the {@code ${local}} element of {@link #${list}}, or appends one. Null removes it. */`,
      `public void set${view.single}(${type} value) {`,
      `    setItem(${list}, ${position}, value == null ? null : ${item});`,
      "}",
      "",
    ];
    return [
      ...reading,
      ...(view.single ? single : []),
      `/** Appends one {@code ${local}} element to {@link #${list}}. */`,
      `public void ${adder}(${type} value) {`,
      `    appendItem(${list}, ${item});`,
      "}",
      "",
    ];
  }

  private selectByName(owner: JavaClass): string[] {
    const { jaxbElement } = this;
    const [string, object, type] = ["String", "Object", "Class"].map((name) => this.javaLang(name));
    return [
      `@${this.javaLang("SuppressWarnings")}("unchecked")`,
      `private static <T> java.util.List<T> valuesNamed(java.util.List<?> items, ${string} namespace, ${string} local) {`,
      "    javax.xml.namespace.QName name = new javax.xml.namespace.QName(namespace, local);",
      "    java.util.List<T> values = new java.util.ArrayList<T>();",
      `    for (${object} item : items) {`,
      `        if (!(item instanceof ${jaxbElement})) continue;`,
      `        ${jaxbElement}<T> element = (${jaxbElement}<T>) item;`,
      "        if (element.getName().equals(name)) values.add(element.getValue());",
      "    }",
      `    return ${readOnly("values", owner)};`,
      "}",
      "",
      `@${this.javaLang("SuppressWarnings")}({"rawtypes", "unchecked"})`,
      `private static ${object} newElement(${string} namespace, ${string} local, ${type} type, ${type} scope, ${object} value) {`,
      `    return new ${jaxbElement}(new javax.xml.namespace.QName(namespace, local), type, scope, value);`,
      "}",
      "",
    ];
  }

  private selectByClass(owner: JavaClass): string[] {
    const type = this.javaLang("Class");
    return [
      `private static <T> java.util.List<T> itemsOfClass(java.util.List<?> items, ${type}<T> type, ${type}<?>... others) {`,
      "    java.util.List<T> values = new java.util.ArrayList<T>();",
      `    for (${this.javaLang("Object")} item : items) {`,
      "        boolean matches = type.isInstance(item);",
      `        for (${type}<?> other : others) matches &= !other.isInstance(item);`,
      "        if (matches) values.add(type.cast(item));",
      "    }",
      `    return ${readOnly("values", owner)};`,
      "}",
      "",
    ];
  }

  private appendItem(): string[] {
    const object = this.javaLang("Object");
    return [
      `@${this.javaLang("SuppressWarnings")}("unchecked")`,
      `private static void appendItem(java.util.List<?> items, ${object} item) {`,
      `    ((java.util.List<${object}>) items).add(item);`,
      "}",
    ];
  }

  private singleValues(): string[] {
    const { jaxbElement } = this;
    const [string, object] = ["String", "Object"].map((name) => this.javaLang(name));
    return [
      "",
      "private static <T> T firstOf(java.util.List<T> values) {",
      "    return values.isEmpty() ? null : values.get(0);",
      "}",
      "",
      `private static int indexNamed(java.util.List<?> items, ${string} namespace, ${string} local) {`,
      "    javax.xml.namespace.QName name = new javax.xml.namespace.QName(namespace, local);",
      "    for (int index = 0; index < items.size(); index++) {",
      `        ${object} item = items.get(index);`,
      `        if (item instanceof ${jaxbElement} && ((${jaxbElement}<?>) item).getName().equals(name)) return index;`,
      "    }",
      "    return -1;",
      "}",
      "",
      `@${this.javaLang("SuppressWarnings")}("unchecked")`,
      `private static void setItem(java.util.List<?> items, int index, ${object} item) {`,
      `    if (index >= 0 && item != null) ((java.util.List<${object}>) items).set(index, item);`,
      "    else if (index >= 0) items.remove(index);",
      "    else if (item != null) appendItem(items, item);",
      "}",
    ];
  }

  private textOf(type: JavaType, view: TypedView): string {
    return javaTypeText(type, (name, generated) => {
      if (!generated) return /^java\.lang\.\w+$/.test(name) ? this.javaLang(name.slice("java.lang.".length)) : name;
      return this.needsPackage(generated, view) ? name : name.slice(generated.package.length + 1);
    });
  }

  /** A generated class may have the same name as one of `java.lang`. */
  private javaLang(name: string): string {
    return this.bySimpleName.has(name) ? `java.lang.${name}` : name;
  }

  /**
   * Whether the name of the outermost class around `target` could mean something else in the view, or nothing.
   * xjc mentions each member's class in the comment of the list's getter. So it imports a class of another package if
   * its name is unique, and imports nothing that would hide a class of the same package. A class without that
   * getter imports little but JAXB's annotations.
   */
  private needsPackage(target: JavaClass, { host: owner, field }: TypedView): boolean {
    const top = chainOf(target, "outer").at(-1) ?? target;
    if (top.kind === "external") return true;
    const around = chainOf(owner, "outer");
    const scopes = new Set(around.flatMap((each) => chainOf(each, "base")));
    const namesakes = this.bySimpleName.get(top.simpleName) ?? [];
    if (namesakes.some(({ outer }) => outer && scopes.has(outer))) return true;
    if (top === around.at(-1)) return false;
    const isUnique = namesakes.length === 1 && !LIBRARY_NAME.test(top.simpleName);
    if (owner !== field.owner || field.kind === "mixed-extension")
      return top.package !== owner.package || (/^Xml/.test(top.simpleName) && !isUnique);
    return top.package === owner.package ? !isUnique && top !== target : !isUnique || top !== target;
  }
}

function isSubtype(type: JavaType, of: JavaType): boolean {
  if (of.kind === "library" && of.name === "java.lang.Object") return javaTypeText(type) !== of.name;
  return type.kind === "generated" && of.kind === "generated" && chainOf(type.class.base, "base").includes(of.class);
}

/** In an expression, a field called `java` would hide the package. A cast names the class all the same. */
function readOnly(list: string, owner: JavaClass): string {
  const visible = chainOf(owner, "outer").flatMap((each) => chainOf(each, "base"));
  const isHidden = visible.some(({ fields }) => fields.some(({ name }) => name === "java"));
  return `${isHidden ? "((java.util.Collections) null)" : "java.util.Collections"}.unmodifiableList(${list})`;
}

/** JSON's escapes are Java's too. Neither spells a line end or a quote with `\u`, which javac would read as such. */
function javaString(text: string): string {
  return JSON.stringify(text);
}
