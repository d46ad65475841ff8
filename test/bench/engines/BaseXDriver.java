import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.basex.build.Parser;
import org.basex.core.Context;
import org.basex.core.MainOptions;
import org.basex.io.IOContent;
import org.basex.io.serial.SerializerOptions;
import org.basex.query.QueryProcessor;
import org.basex.query.value.Value;
import org.basex.query.value.node.DBNode;
import org.basex.util.options.Options.YesNo;

/** Times BaseX. The protocol is described in java-process.js. */
public class BaseXDriver {
  private final Context context = new Context(false);
  private final SerializerOptions serialization = new SerializerOptions();
  private boolean text;
  private boolean inPlace;
  private String query;
  private String xml;
  private DBNode tree;
  private Object result;

  public static void main(String[] arguments) throws Exception {
    var driver = new BaseXDriver();
    var requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = requests.readLine()) != null; ) {
      try {
        System.out.println("ok\t" + driver.answer(line.split("\t")));
      } catch (Exception | StackOverflowError error) {
        System.out.println("error\t" + error.toString().replaceAll("\\s+", " "));
      }
    }
  }

  BaseXDriver() {
    context.options.set(MainOptions.CHOP, false);
    context.options.set(MainOptions.INTPARSE, true);
    serialization.set(SerializerOptions.INDENT, YesNo.NO);
    serialization.set(SerializerOptions.ITEM_SEPARATOR, "");
  }

  private String answer(String[] request) throws Exception {
    switch (request[0]) {
      case "load":
        text = request[1].equals("text");
        inPlace = Boolean.parseBoolean(request[2]);
        query = Files.readString(Path.of(request[3]));
        xml = Files.readString(Path.of(request[4]));
        tree = parse();
        return "";
      case "time":
        return String.valueOf(time(Integer.parseInt(request[1])));
      default:
        var output = text ? (String) result : serialize((Value) result);
        return Base64.getEncoder().encodeToString(output.getBytes(UTF_8));
    }
  }

  private double time(int count) throws Exception {
    var trees = new DBNode[count];
    var fresh = inPlace && !text;
    for (int index = 0; index < count; index++) trees[index] = fresh ? parse() : tree;
    if (fresh) System.gc();
    long start = System.nanoTime();
    for (var input : trees) result = text ? serialize(evaluate(parse())) : evaluate(input);
    return (System.nanoTime() - start) / 1e6;
  }

  private DBNode parse() throws Exception {
    return new DBNode(Parser.singleParser(new IOContent(xml), context.options, ""));
  }

  /** BaseX compiles a query against its input and cannot keep it for another, so compiling is part of a run. */
  private Value evaluate(DBNode document) throws Exception {
    try (var processor = new QueryProcessor(query, context)) {
      var value = processor.context(document).value();
      return inPlace ? document : value;
    }
  }

  private String serialize(Value value) throws Exception {
    return value.serialize(serialization).toString();
  }
}
