import com.sun.tools.xjc.Driver;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;

/** Runs xjc once for each line of tab-separated arguments, and answers each with a line: empty, or the errors. */
public class XjcBatch {
  public static void main(String[] args) throws Exception {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
    PrintStream answers = System.out;
    System.setOut(System.err);
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      ByteArrayOutputStream log = new ByteArrayOutputStream();
      String answer;
      try {
        int status = Driver.run(line.split("\t"), null, new PrintStream(log, true));
        answer = status == 0 ? "" : "failed: " + log;
      } catch (Exception error) {
        answer = "failed: " + error;
      }
      answers.println(answer.replaceAll("\\s+", " "));
    }
  }
}
