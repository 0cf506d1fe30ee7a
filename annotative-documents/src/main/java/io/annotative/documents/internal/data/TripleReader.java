package io.annotative.documents.internal.data;

import io.annotative.Value;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Lines;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonPaths;
import io.annotative.ingest.internal.pack.Expansion;
import io.annotative.ingest.internal.table.Numeral;
import io.annotative.ingest.internal.table.RowRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;

/** Reads N-Triples and Turtle. A triple is stored as a table's row is. */
public final class TripleReader {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?!\\d)");
  private static final Pattern PLACE = Pattern.compile(" \\[line -?\\d+(, column -?\\d+)?]$");

  private final Source source;
  private final Lines lines;
  private final RowRecord record;
  private final Expansion expansion;
  private final List<RowRecord.Column> columns = new ArrayList<>();

  /** How many characters the parser has taken since the last triple. */
  private long pending;

  /** Carries what adding a record threw through the parser, which is not to blame for it. */
  private static final class NotAdded extends RuntimeException {
    NotAdded(Exception cause) {
      super(cause);
    }
  }

  private TripleReader(Source source, Decoded text, JsonPaths paths) {
    this.source = source;
    this.lines = new Lines(source, text);
    this.record = new RowRecord(source);
    this.expansion = new Expansion(source.name(), 0);
    JsonPaths.Node root = paths.root();
    for (String name : List.of("subject", "predicate", "object", "language", "datatype")) {
      columns.add(RowRecord.Column.of(root, name));
    }
  }

  public static void read(Source source, Decoded text, boolean lineByLine, JsonPaths paths)
      throws IOException {
    TripleReader reader = new TripleReader(source, text, paths);
    if (lineByLine) {
      reader.readLines();
    } else {
      reader.readTurtle();
    }
  }

  /** N-Triples is a part of Turtle. Parsed a line at a time, a bad line costs only itself. */
  private void readLines() throws IOException {
    List<Statement> triples = new ArrayList<>();
    BoundedTurtleParser parser = parser(triples::add);
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      triples.clear();
      expansion.earn(line.text().length());
      if (line.undecodable()) {
        source.reject(lines.undecodable(line));
        continue;
      }
      try {
        parser.read(new StringReader(line.text() + "\n"));
      } catch (RuntimeException e) {
        source.reject(describe(line.number(), "N-Triples", e));
        parser = parser(triples::add);
        continue;
      }
      for (Statement triple : triples) {
        add(triple, line.number());
      }
    }
  }

  private void readTurtle() throws IOException {
    BoundedTurtleParser parser = new BoundedTurtleParser();
    parser.setRDFHandler(
        handler(
            triple -> {
              try {
                add(triple, parser.line());
              } catch (IOException | RuntimeException e) {
                throw new NotAdded(e);
              }
            }));
    try {
      parser.read(new Feed());
    } catch (NotAdded e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    } catch (RuntimeException e) {
      throw describe(parser.line(), "Turtle", e);
    }
  }

  private static BoundedTurtleParser parser(Consumer<Statement> taker) {
    BoundedTurtleParser parser = new BoundedTurtleParser();
    parser.setRDFHandler(handler(taker));
    return parser;
  }

  private static AbstractRDFHandler handler(Consumer<Statement> taker) {
    return new AbstractRDFHandler() {
      @Override
      public void handleStatement(Statement triple) {
        taker.accept(triple);
      }
    };
  }

  private InputFault describe(long line, String syntax, RuntimeException failure) {
    String message = String.valueOf(failure.getMessage()).replaceAll("\\p{Cntrl}|\\R", " ");
    if (failure instanceof RDFParseException) {
      message = PLACE.matcher(message).replaceFirst("").replace("end of file", "end");
      return source.bad(
          line, "not valid " + syntax + ": " + message.replaceAll("[\\w.]+Exception: ", ""));
    }
    boolean ours = message.contains("the limit of") || message.contains("RDF-star");
    return source.bad(line, ours ? message : "not valid " + syntax);
  }

  private void add(Statement triple, long line) throws IOException {
    pending = 0;
    record.begin();
    cell(0, text(triple.getSubject()), Value.NONE);
    cell(1, text(triple.getPredicate()), Value.NONE);
    if (triple.getObject() instanceof Literal literal) {
      cell(2, literal.getLabel(), valueOf(literal));
      if (literal.getLanguage().isPresent()) {
        cell(3, literal.getLanguage().get(), Value.NONE);
      } else if (literal.getCoreDatatype() != CoreDatatype.XSD.STRING) {
        cell(4, text(literal.getDatatype()), Value.NONE);
      }
    } else {
      cell(2, text(triple.getObject()), Value.NONE);
    }
    record.end();
    source.add(line);
  }

  private void cell(int column, String text, Value value) throws InputFault {
    // A prefix of one letter can stand for any length of text.
    expansion.spend(text.length());
    record.cell(columns.get(column), text, value);
  }

  private static String text(org.eclipse.rdf4j.model.Value node) {
    return node instanceof IRI iri ? BoundedTurtleParser.spelling(iri) : "_:" + node.stringValue();
  }

  private static Value valueOf(Literal literal) {
    if (!(literal.getCoreDatatype() instanceof CoreDatatype.XSD type)) {
      return Value.NONE;
    }
    String text = literal.getLabel().strip();
    if (type == CoreDatatype.XSD.BOOLEAN && text.matches("true|false|[01]")) {
      return Value.of(text.matches("true|1") ? 1 : 0);
    } else if ((type.isNumericDatatype() || type == CoreDatatype.XSD.GYEAR)
        && NUMBER.matcher(text).matches()) {
      Numeral numeral = Numeral.of(text.replaceFirst("\\.(?!\\d)", ".0"));
      return numeral == null ? Value.NONE : numeral.withPoint();
    } else if (type.isCalendarDatatype() && DATE.matcher(text).lookingAt()) {
      try {
        return Value.of(LocalDate.parse(text.substring(0, 10)));
      } catch (DateTimeException e) {
        return Value.NONE;
      }
    }
    return Value.NONE;
  }

  /** Hands the parser the file's lines, each with one kind of end. */
  private final class Feed extends Reader {
    private CharBuffer rest = CharBuffer.allocate(0);

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      if (!rest.hasRemaining()) {
        Lines.Line line = lines.next();
        if (line == null) {
          return -1;
        } else if (line.undecodable()) {
          throw lines.undecodable(line);
        }
        rest = CharBuffer.wrap((line.text() + "\n").toCharArray());
        expansion.earn(rest.length());
        pending += rest.length();
        if (pending > Lines.MAX_LENGTH) {
          throw source.bad(
              line.number(), "a triple is longer than " + Lines.MAX_LENGTH + " characters");
        }
      }
      int taken = Math.min(length, rest.remaining());
      rest.get(into, offset, taken);
      return taken;
    }

    @Override
    public void close() {}
  }
}
