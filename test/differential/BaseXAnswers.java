import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.Base64;
import org.basex.build.Parser;
import org.basex.core.Context;
import org.basex.core.MainOptions;
import org.basex.io.IOContent;
import org.basex.io.serial.SerializerOptions;
import org.basex.query.QueryException;
import org.basex.query.QueryProcessor;
import org.basex.query.value.node.DBNode;
import org.basex.util.options.Options.YesNo;

/** Reads lines of `IN-PLACE QUERY DOCUMENT`, and answers each with `xml`, `code` or `crash` and a text. Texts are in Base64. */
public class BaseXAnswers {
  public static void main(String[] arguments) throws Exception {
    var context = new Context(false);
    context.options.set(MainOptions.CHOP, false);
    context.options.set(MainOptions.DTD, true);
    var serialization = new SerializerOptions();
    serialization.set(SerializerOptions.INDENT, YesNo.NO);

    var requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = requests.readLine()) != null; ) {
      var fields = line.split(" ");
      try (var processor = new QueryProcessor(decode(fields[1]), context)) {
        var input = new IOContent(decode(fields[2]));
        var document = new DBNode(Parser.singleParser(input, context.options, ""));
        var value = processor.context(document).value();
        answer("xml", (Boolean.parseBoolean(fields[0]) ? document : value).serialize(serialization).toString());
      } catch (QueryException error) {
        answer("code", new String(error.qname().local(), UTF_8));
      } catch (Exception | StackOverflowError error) {
        answer("crash", error.toString());
      }
    }
  }

  private static String decode(String field) {
    return new String(Base64.getDecoder().decode(field), UTF_8);
  }

  private static void answer(String kind, String text) {
    System.out.println(kind + " " + Base64.getEncoder().encodeToString(text.getBytes(UTF_8)));
  }
}
