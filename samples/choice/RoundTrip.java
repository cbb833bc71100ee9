import generated.A;
import generated.B;
import generated.ObjectFactory;
import generated.UnboundedChoice;
import java.io.File;
import java.util.List;
import javax.xml.bind.JAXBContext;
import javax.xml.bind.JAXBElement;
import javax.xml.bind.Marshaller;

/** Reads a document with the classes of the relaxed schema, and writes it to standard output. */
public class RoundTrip {
  public static void main(String[] args) throws Exception {
    JAXBContext context = JAXBContext.newInstance(ObjectFactory.class);
    JAXBElement<?> root = (JAXBElement<?>) context.createUnmarshaller().unmarshal(new File(args[0]));

    UnboundedChoice items = (UnboundedChoice) root.getValue();
    List<A> as = items.getA();
    List<B> bs = items.getB();
    System.err.println(as.size() + " A and " + bs.size() + " B");

    Marshaller writer = context.createMarshaller();
    writer.setProperty(Marshaller.JAXB_FORMATTED_OUTPUT, true);
    writer.marshal(root, System.out);
  }
}
