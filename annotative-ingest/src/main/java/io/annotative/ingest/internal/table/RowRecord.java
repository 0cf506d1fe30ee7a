package io.annotative.ingest.internal.table;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.annotative.Value;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonPaths;
import io.annotative.ingest.internal.json.JsonRecord;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds rows. A row is stored as a flat JSON object, whose keys take no addresses. */
public final class RowRecord {
  private static final Pattern BARE =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?|true|false");

  private final Source source;
  private final AnnotatedText record;
  private final Matcher bare = BARE.matcher("");

  /** A column's name, as it is stored and as a path. */
  public record Column(String storedKey, JsonPaths.Node path) {
    public static Column of(JsonPaths.Node root, String name) {
      String key = new String(JsonStringEncoder.getInstance().quoteAsString(name));
      return new Column('"' + key + "\":", root.member(name));
    }
  }

  public RowRecord(Source source) {
    this.source = source;
    this.record = source.begin(Syntax.ROW);
  }

  public void begin() {
    source.begin(Syntax.ROW);
  }

  public void cell(Column column, String cell, Value value) {
    char before = record.size() == 0 ? '{' : ',';
    int start = record.appendMark(before).appendFiller(column.storedKey()).size();
    if (readsAsJson(cell, value)) {
      JsonRecord.appendLiteral(record, cell.toCharArray(), 0, cell.length());
    } else {
      record.appendMark('"').appendText(cell).appendMark('"');
    }
    record.annotate(column.path().feature, start, record.size() - 1, value);
    String anywhere = column.path().anywhere;
    if (anywhere != null) {
      record.annotate(anywhere, start, record.size() - 1, value);
    }
  }

  public void end() {
    record.appendMark('}');
  }

  /** Tells whether a cell, left without quotes, means in JSON what it means in the table. */
  private boolean readsAsJson(String cell, Value value) {
    return value.isPresent()
        && (value.isDouble() || cell.indexOf('.') < 0)
        && bare.reset(cell).matches();
  }
}
