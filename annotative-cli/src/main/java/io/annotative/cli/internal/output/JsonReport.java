package io.annotative.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.annotative.Value;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/** A JSON object a line. An absent number has no key, and selections go under {@code select}. */
final class JsonReport implements Report {
  private final List<Column> columns;
  private final Terminal terminal;
  private final StringWriter line = new StringWriter();
  private final JsonGenerator json;

  JsonReport(List<Column> columns, Terminal terminal) throws IOException {
    this.columns = columns;
    this.terminal = terminal;
    this.json = new JsonFactory().setRootValueSeparator(null).createGenerator(line);
  }

  @Override
  public void row(List<Object> cells) throws IOException {
    json.writeStartObject();
    boolean selecting = false;
    for (int i = 0; i < cells.size(); i++) {
      String name = columns.get(i).name();
      Object cell = cells.get(i);
      if (cell instanceof List<?> texts) {
        if (!selecting) {
          json.writeObjectFieldStart("select");
          selecting = true;
        }
        json.writeArrayFieldStart(name);
        for (Object text : texts) {
          json.writeString(text.toString());
        }
        json.writeEndArray();
      } else if (!(cell instanceof Value value)) {
        json.writeStringField(name, cell.toString());
      } else if (value.isPresent()) {
        json.writeFieldName(name);
        json.writeNumber(value.toString());
      }
    }
    if (selecting) {
      json.writeEndObject();
    }
    json.writeEndObject();
    json.flush();
    // JSON allows some control characters in strings. Escaping them changes no string's value.
    terminal.println(line.toString());
    line.getBuffer().setLength(0);
  }

  @Override
  public void flush() {}
}
