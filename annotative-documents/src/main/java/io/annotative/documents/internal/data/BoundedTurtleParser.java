package io.annotative.documents.internal.data;

import io.annotative.ingest.internal.io.Source;
import java.io.IOException;
import java.io.Reader;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.eclipse.rdf4j.rio.turtle.TurtleUtil;

/** A Turtle parser with a limit on nesting, whose names are the same each time a file is read. */
final class BoundedTurtleParser extends TurtleParser {
  /** Stands before a relative IRI, which the library's values cannot hold. */
  private static final String RELATIVE = "x-annotative-relative:/";

  private final StringBuilder written = new StringBuilder();
  private boolean inIri;
  private int depth;
  private long anonymous;

  BoundedTurtleParser() {
    getParserConfig()
        .set(BasicParserSettings.PRESERVE_BNODE_IDS, true)
        .set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false)
        .set(BasicParserSettings.NAMESPACES, Set.of());
  }

  /** Returns an IRI in full or, if the file states no base for it, as it was written. */
  static String spelling(IRI iri) {
    String text = iri.stringValue();
    return text.startsWith(RELATIVE) ? text.substring(RELATIVE.length()) : text;
  }

  long line() {
    return getLineNumber();
  }

  void read(Reader in) throws IOException {
    parse(in, RELATIVE);
  }

  /** Undoes the resolving of an IRI against a base that the file never stated. */
  @Override
  protected IRI parseURI() throws IOException {
    written.setLength(0);
    inIri = true;
    IRI iri = super.parseURI();
    inIri = false;
    return iri.stringValue().startsWith(RELATIVE)
        ? createURI(RELATIVE + TurtleUtil.decodeString(written.substring(1, written.length() - 1)))
        : iri;
  }

  @Override
  protected int readCodePoint() throws IOException {
    int next = super.readCodePoint();
    if (inIri && next >= 0) {
      written.appendCodePoint(next);
    }
    return next;
  }

  /** No label in a file has brackets. */
  @Override
  protected Resource createNode() {
    return valueFactory.createBNode("[" + ++anonymous + "]");
  }

  /** The library takes a lone point or sign for a number, and in a list does so without end. */
  @Override
  protected Literal parseNumber() throws IOException {
    Literal number = super.parseNumber();
    if (number.getLabel().chars().noneMatch(Character::isDigit)) {
      reportFatalError("an object is missing");
    }
    return number;
  }

  @Override
  protected Resource parseCollection() throws IOException {
    descend();
    Resource list = super.parseCollection();
    depth--;
    return list;
  }

  @Override
  protected Resource parseImplicitBlank() throws IOException {
    descend();
    Resource node = super.parseImplicitBlank();
    depth--;
    return node;
  }

  @Override
  protected Triple parseTripleValue() {
    throw new IllegalArgumentException("a triple inside a triple (RDF-star) is not read");
  }

  @Override
  protected void parseAnnotation() {
    parseTripleValue();
  }

  private void descend() {
    if (++depth > Source.MAX_DEPTH) {
      throw new IllegalArgumentException(
          "nodes nest deeper than the limit of " + Source.MAX_DEPTH + " levels");
    }
  }
}
