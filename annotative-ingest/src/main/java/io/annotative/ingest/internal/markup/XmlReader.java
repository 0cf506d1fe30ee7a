package io.annotative.ingest.internal.markup;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.stax.WstxInputFactory;
import io.annotative.ingest.internal.Advice;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.io.WholeText;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.util.stream.Collectors;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/** Reads well-formed XML. It opens nothing but the file, and bounds what entities may add. */
public final class XmlReader {
  // Entities may be expanded this often, and once more for each byte of the file.
  private static final long FREE_EXPANSIONS = 100_000;

  // The text may have this many characters, and GROWTH more for each byte of the file.
  private static final int FREE_CHARACTERS = 1 << 22;
  private static final int GROWTH = 10;

  private static final int MAX_ATTRIBUTE_LENGTH = 1 << 24;

  private final Source source;
  private final WholeText bytes;
  private MarkupRecord record;
  private long blankLines;
  private long characters;

  private XmlReader(Source source, Decoded text) {
    this.source = source;
    this.bytes = new WholeText(source, text);
    this.record = new MarkupRecord(source, Dialect.XML);
  }

  public static void read(Source source, Decoded text) throws IOException {
    new XmlReader(source, text).read();
  }

  private void read() throws IOException {
    PushbackReader in = new PushbackReader(bytes.reader());
    if (!skipBlankLines(in)) {
      return;
    }
    XMLStreamReader2 xml;
    try {
      xml = (XMLStreamReader2) factory().createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw describe(e, 1);
    }
    try {
      copy(xml);
      xml.close();
    } catch (XMLStreamException | WstxLazyException e) {
      throw describe(e, xml.getLocation().getLineNumber());
    } catch (IllegalArgumentException e) {
      throw source.pastLimit(blankLines + xml.getLocation().getLineNumber(), e);
    }
    source.add(0);
  }

  /** XML forbids white space before its declaration, but editors and templates leave it there. */
  private boolean skipBlankLines(PushbackReader in) throws IOException {
    for (int previous = 0, c = in.read(); c >= 0; previous = c, c = in.read()) {
      if (!Character.isWhitespace(c)) {
        in.unread(c);
        return true;
      }
      blankLines += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
    }
    return false;
  }

  private XMLInputFactory factory() {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, Integer.MAX_VALUE);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, MAX_ATTRIBUTE_LENGTH);
    factory.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, FREE_EXPANSIONS);
    // A resolver that gave null would let the parser fetch the resource itself.
    factory.setXMLResolver((publicId, systemId, base, name) -> external(systemId));
    XMLResolver html = (publicId, systemId, base, name) -> htmlEntity(name);
    factory.setProperty(WstxInputProperties.P_UNDECLARED_ENTITY_RESOLVER, html);
    return factory;
  }

  /** An external DTD reads as empty. External content is refused, as leaving it out loses text. */
  private Reader external(String systemId) {
    if (record.depth() > 0) {
      throw new IllegalArgumentException(
          "the external entity " + Source.quote(systemId) + " is never read; put its text in");
    }
    return new StringReader("");
  }

  /** The DTDs that are not read mostly declare the same entities as HTML. */
  private static @Nullable Reader htmlEntity(String name) {
    String value = Entities.getByName(name);
    if (value.isEmpty()) {
      return null;
    }
    return new StringReader(
        value.codePoints().mapToObj(c -> "&#" + c + ";").collect(Collectors.joining()));
  }

  private void copy(XMLStreamReader2 xml) throws XMLStreamException {
    long allowedFor = 0;
    while (xml.hasNext()) {
      if (bytes.bytesRead() > allowedFor) {
        allowedFor = bytes.bytesRead();
        xml.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, FREE_EXPANSIONS + allowedFor);
      }
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          count(xml.getLocalName().length());
          if (record.depth() == 0 && xml.getLocalName().equals("html")) {
            record = new MarkupRecord(source, Dialect.HTML);
          }
          record.open(xml.getLocalName());
          for (int i = 0; i < xml.getAttributeCount(); i++) {
            String name = xml.getAttributeLocalName(i);
            String value = xml.getAttributeValue(i);
            count(name.length() + value.length());
            String type = xml.getAttributeType(i);
            record.attribute(name, value, "IDREFS".equals(type) || "NMTOKENS".equals(type));
          }
        }
        case XMLStreamConstants.END_ELEMENT -> record.close();
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE -> {
          if (record.depth() > 0) {
            count(xml.getTextLength());
            record.text(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
          }
        }
        default -> {}
      }
    }
  }

  private void count(int more) {
    characters += more;
    long allowed = FREE_CHARACTERS + GROWTH * bytes.bytesRead();
    if (characters > Math.min(allowed, AnnotatedText.MAX_BYTES)) {
      throw new IllegalArgumentException(
          "entity expansion passes the limit of " + GROWTH + " times the file's size");
    }
  }

  private InputFault describe(Exception failure, long fallbackLine) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputFault described) {
        return described;
      }
    }
    Location location = failure instanceof XMLStreamException xml ? xml.getLocation() : null;
    long line = location == null ? fallbackLine : location.getLineNumber();
    String message = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    String reason = message.contains("limit") ? message : "not well-formed XML: " + message;
    if (message.contains("multiple roots")) {
      reason += " For a file of <DOC> elements, " + Advice.TREC_FORMAT;
    }
    return source.bad(blankLines + Math.max(line, 1), reason);
  }
}
