import java.io.*;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.xml.catalog.*;
import javax.xml.transform.Source;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.*;
import org.apache.xerces.dom.DOMInputImpl;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;
import org.apache.xerces.parsers.SAXParser;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.*;

/**
 * Answers each line of standard input with one line. Fields are parted by tabs, and files are given as URLs.
 * "schema CATALOG SCHEMA..." compiles, and "document FILE" validates against the last schema.
 * The answer is the errors found, so an empty line is a pass.
 */
public class XercesJudge implements ErrorHandler {
  private static final String FEATURES = "http://apache.org/xml/features/";
  private final List<String> errors = new ArrayList<>();
  private Schema schema;

  public static void main(String[] arguments) throws IOException {
    var judge = new XercesJudge();
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintWriter(System.out, false, StandardCharsets.UTF_8);
    for (String line; (line = in.readLine()) != null; ) out.print(judge.answer(line.split("\t")) + "\n");
    out.flush();
  }

  private String answer(String[] fields) {
    errors.clear();
    try {
      if (fields[0].equals("schema")) compile(fields[1], Arrays.copyOfRange(fields, 2, fields.length));
      else validate(fields[1]);
    } catch (Exception | StackOverflowError failure) {
      if (errors.isEmpty()) add(failure.toString());
    }
    return String.join("\t", errors);
  }

  private void compile(String catalog, String[] files) throws SAXException {
    schema = null;
    var factory = new XMLSchemaFactory();
    factory.setFeature(FEATURES + "validation/schema-full-checking", true);
    factory.setFeature(FEATURES + "honour-all-schemaLocations", true);
    factory.setErrorHandler(this);
    var lenient = CatalogFeatures.builder().with(CatalogFeatures.Feature.RESOLVE, "continue").build();
    var catalogs = catalog.isEmpty() ? null : CatalogManager.catalog(lenient, URI.create(catalog));
    factory.setResourceResolver((type, namespace, publicId, location, base) -> resolve(catalogs, type, location, base));
    var compiled = factory.newSchema(Arrays.stream(files).map(StreamSource::new).toArray(Source[]::new));
    if (errors.isEmpty()) schema = compiled;
  }

  /** Never lets Xerces open a remote address: a DTD reads as empty, and a schema is an error. */
  private static LSInput resolve(Catalog catalog, String type, String location, String base) {
    if (location == null) return null;
    var mapped = catalog == null ? null : catalog.matchURI(location);
    if (mapped == null && catalog != null) mapped = catalog.matchSystem(location);
    var input = new DOMInputImpl(null, mapped == null ? location : mapped, base);
    if (!type.endsWith("XMLSchema")) input.setCharacterStream(new StringReader(""));
    else if (input.getSystemId().matches("(?is)(?!file:/(?!/[^/]))([a-z][a-z0-9+.-]*:|//).*")) {
      throw new IllegalArgumentException("not a local schema: " + location);
    }
    return input;
  }

  private void validate(String file) throws SAXException, IOException {
    if (schema == null) throw new SAXException("the schema does not compile");
    var reader = new SAXParser();
    reader.setFeature(FEATURES + "nonvalidating/load-external-dtd", false);
    reader.setFeature("http://xml.org/sax/features/external-general-entities", false);
    reader.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    var validator = schema.newValidator();
    validator.setErrorHandler(this);
    validator.validate(new SAXSource(reader, new InputSource(file)));
  }

  private void add(String message) {
    errors.add(message.replaceAll("[\t\r\n]", " "));
  }

  /** Xerces only warns of an include or import that it cannot read. */
  @Override
  public void warning(SAXParseException problem) {
    if (problem.getMessage().startsWith("schema_reference.4")) error(problem);
  }

  @Override
  public void error(SAXParseException problem) {
    add(problem.getLineNumber() + ":" + problem.getColumnNumber() + ": " + problem.getMessage());
  }

  @Override
  public void fatalError(SAXParseException problem) {
    error(problem);
  }
}
