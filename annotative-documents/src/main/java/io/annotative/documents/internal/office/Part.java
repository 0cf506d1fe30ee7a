package io.annotative.documents.internal.office;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the elements of one XML part. It goes by local names, which the strict and the
 * transitional schemas share.
 */
final class Part implements Closeable {
  private static final XMLInputFactory FACTORY = factory();

  private final Source source;
  private final String path;
  private final InputStream in;
  private final XMLStreamReader xml;
  private int depth;

  Part(Source source, String path, InputStream in) throws InputFault {
    this.source = source;
    this.path = path;
    this.in = in;
    try {
      this.xml = FACTORY.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw describe(source, path, e);
    }
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, Source.MAX_DEPTH);
    // Shapes keep their pictures in attributes.
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, 1 << 24);
    return factory;
  }

  /** Returns the depth of the element that the cursor has just entered; the root's is 1. */
  int depth() {
    return depth;
  }

  /**
   * Moves to the next element inside the one at {@code parent}, and tells whether there is one. A
   * depth of 0 stands for the whole part.
   */
  boolean nextWithin(int parent) throws InputFault {
    while (depth >= parent) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      } else if (event == XMLStreamConstants.END_DOCUMENT) {
        break;
      }
    }
    return false;
  }

  /** As {@link #nextWithin}, but passes over all except the children. */
  boolean nextChild(int parent) throws InputFault {
    while (nextWithin(parent)) {
      if (depth == parent + 1) {
        return true;
      }
    }
    return false;
  }

  /** Leaves the element that was just entered, and returns all its text. */
  String text() throws InputFault {
    StringBuilder text = new StringBuilder();
    for (int own = depth; depth >= own; ) {
      int event = next();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    return text.toString();
  }

  String name() {
    return xml.getLocalName();
  }

  @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  String attribute(String name, String otherwise) {
    String value = attribute(name);
    return value != null ? value : otherwise;
  }

  /** Reads a whole number that is not negative. */
  int number(String digits) throws InputFault {
    try {
      int number = Integer.parseInt(digits.strip());
      if (number >= 0) {
        return number;
      }
    } catch (NumberFormatException e) {
      // It is refused as a negative one is.
    }
    throw damaged(Source.quote(digits) + " stands for a number");
  }

  InputFault damaged(String how) {
    return source.bad(0, "its part " + path + " is damaged: " + how);
  }

  private int next() throws InputFault {
    try {
      int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      }
      return event;
    } catch (XMLStreamException e) {
      throw describe(source, path, e);
    }
  }

  private static InputFault describe(Source source, String path, XMLStreamException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputFault fault) {
        return fault;
      }
    }
    String message = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return source.bad(0, "its part " + path + " is damaged: " + message);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
