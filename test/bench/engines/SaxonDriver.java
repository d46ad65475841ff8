import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XQueryEvaluator;
import net.sf.saxon.s9api.XQueryExecutable;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;

/** Times Saxon-HE. The protocol is described in java-process.js. */
public class SaxonDriver {
  private final Processor processor = new Processor(false);
  private boolean text;
  private XQueryExecutable query;
  private String xml;
  private XdmNode tree;
  private Object result;

  public static void main(String[] arguments) throws Exception {
    var driver = new SaxonDriver();
    var requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = requests.readLine()) != null; ) {
      try {
        System.out.println("ok\t" + driver.answer(line.split("\t")));
      } catch (Exception | StackOverflowError error) {
        System.out.println("error\t" + error.toString().replaceAll("\\s+", " "));
      }
    }
  }

  private String answer(String[] request) throws Exception {
    switch (request[0]) {
      case "load":
        text = request[1].equals("text");
        query = processor.newXQueryCompiler().compile(Files.readString(Path.of(request[3])));
        xml = Files.readString(Path.of(request[4]));
        tree = parse();
        return "";
      case "time":
        return String.valueOf(time(Integer.parseInt(request[1])));
      default:
        var output = text ? (String) result : serialize((XdmValue) result);
        return Base64.getEncoder().encodeToString(output.getBytes(UTF_8));
    }
  }

  private double time(int count) throws Exception {
    long start = System.nanoTime();
    for (int index = 0; index < count; index++) result = text ? transform() : evaluator(tree).evaluate();
    return (System.nanoTime() - start) / 1e6;
  }

  private XdmNode parse() throws Exception {
    return processor.newDocumentBuilder().build(new StreamSource(new StringReader(xml)));
  }

  private XQueryEvaluator evaluator(XdmNode document) throws Exception {
    var evaluator = query.load();
    evaluator.setContextItem(document);
    return evaluator;
  }

  /** Pushes the result straight to the serializer, which is Saxon's fastest way. */
  private String transform() throws Exception {
    var writer = new StringWriter();
    evaluator(parse()).run(serializer(writer));
    return writer.toString();
  }

  private String serialize(XdmValue value) throws Exception {
    var writer = new StringWriter();
    serializer(writer).serializeXdmValue(value);
    return writer.toString();
  }

  private Serializer serializer(StringWriter writer) {
    var serializer = processor.newSerializer(writer);
    serializer.setOutputProperty(Serializer.Property.METHOD, "xml");
    serializer.setOutputProperty(Serializer.Property.INDENT, "no");
    serializer.setOutputProperty(Serializer.Property.OMIT_XML_DECLARATION, "yes");
    return serializer;
  }
}
