import com.thaiopensource.util.PropertyMapBuilder;
import com.thaiopensource.validate.ValidateProperty;
import com.thaiopensource.validate.ValidationDriver;
import com.thaiopensource.validate.prop.rng.RngProperty;
import com.thaiopensource.validate.rng.CompactSchemaReader;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.security.Permission;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Runs Jing and Trang many times in one JVM. Each line of input is an order, with fields parted by tabs:
 * "schema PATH" and "document PATH" are answered by their errors, and "trang ARGUMENT..." by its exit code.
 */
public class PeerJudge {
  public static void main(String[] arguments) throws Exception {
    PrintStream answers = new PrintStream(System.out, false, StandardCharsets.UTF_8);
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    List<String> errors = new ArrayList<>();
    PropertyMapBuilder properties = new PropertyMapBuilder();
    RngProperty.CHECK_ID_IDREF.add(properties);
    properties.put(ValidateProperty.ERROR_HANDLER, new DefaultHandler() {
      @Override
      public void error(SAXParseException problem) {
        errors.add(problem.getSystemId() + ":" + problem.getLineNumber() + ": " + problem.getMessage());
      }
    });
    // The two jars share class names, so Trang gets a loader of its own.
    ClassLoader trang = new URLClassLoader(new URL[] {new URL("file:" + arguments[0]), new URL("file:" + arguments[1])}, ClassLoader.getPlatformClassLoader());
    // Trang ends by System.exit, which this turns into an exception that holds the code.
    System.setSecurityManager(new SecurityManager() {
      @Override
      public void checkPermission(Permission permission) {}

      @Override
      public void checkExit(int code) {
        throw new SecurityException(Integer.toString(code));
      }
    });
    ValidationDriver jing = null;
    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = orders.readLine()) != null; errors.clear()) {
      String[] fields = line.split("\t");
      try {
        if (fields[0].equals("trang")) {
          Class<?> driver = trang.loadClass("com.thaiopensource.relaxng.translate.Driver");
          Object words = Arrays.copyOfRange(fields, 1, fields.length);
          try {
            driver.getMethod("main", String[].class).invoke(null, words);
          } catch (InvocationTargetException stopped) {
            // An exception that nothing catches ends a JVM with 1.
            errors.add(stopped.getCause() instanceof SecurityException exit ? exit.getMessage() : "1");
          }
        } else if (fields[0].equals("schema")) {
          jing = new ValidationDriver(properties.toPropertyMap(), fields[1].matches("(?i).*rnc") ? CompactSchemaReader.getInstance() : null);
          if (!jing.loadSchema(ValidationDriver.fileInputSource(fields[1]))) errors.add("the schema does not load");
        } else if (!jing.validate(ValidationDriver.fileInputSource(fields[1]))) errors.add("invalid");
      } catch (Exception | StackOverflowError failure) {
        errors.add(failure.toString());
      }
      answers.println(String.join("\t", errors.stream().limit(5).map((error) -> error.replaceAll("\\s", " ")).toList()));
    }
    answers.flush();
  }
}
