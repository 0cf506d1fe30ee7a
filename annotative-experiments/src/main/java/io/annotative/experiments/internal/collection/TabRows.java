package io.annotative.experiments.internal.collection;

import io.annotative.experiments.internal.text.JsonText;
import io.annotative.experiments.internal.text.TextLines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines of an id, a tab and a text. It is not the loader of tables, because a quotation mark
 * at the start of a text is part of it, as in MS MARCO. Only a quoted id shows that cells are
 * quoted.
 */
final class TabRows {
  private static final Pattern ID_HEADING =
      Pattern.compile("(?i)(doc|document|p|passage|q|query|topic)?[-_ ]?id|docno");

  /** What becomes of the columns after the second. */
  enum Further {
    JOINED("all after the first are read as the text"),
    LEFT_OUT("all after the second are left out");

    private final String note;

    Further(String note) {
      this.note = note;
    }
  }

  /** Takes a row. An {@link IllegalArgumentException} says what is wrong with it. */
  @FunctionalInterface
  interface Handler {
    void row(String id, String text) throws IOException;
  }

  private final String name;
  private final Further further;
  private final Consumer<String> notes;
  private boolean begun;
  private boolean notedColumns;

  TabRows(String name, Further further, Consumer<String> notes) {
    this.name = name;
    this.further = further;
    this.notes = notes;
  }

  void read(InputStream in, @Nullable Charset encoding, Handler handler) throws IOException {
    TextLines.read(name, in, encoding, null, (line, number) -> readLine(line, number, handler));
  }

  private void readLine(String line, long number, Handler handler) throws IOException {
    int tab = line.indexOf('\t');
    String written = line.substring(0, Math.max(0, tab)).strip();
    String id = unquoted(written);
    boolean header = !begun && ID_HEADING.matcher(id).matches();
    begun = true;
    if (header) {
      notes.accept(name + ":" + number + ": taken as a header, and left out");
    } else if (id.isEmpty()) {
      throw new IllegalArgumentException("expected an id, a tab and the text");
    } else if (id.chars().anyMatch(Character::isWhitespace)) {
      throw new IllegalArgumentException(
          "the id "
              + JsonText.quote(id)
              + " is not one word; the id comes first, and then the text");
    } else {
      String text = text(line.substring(tab + 1), number);
      handler.row(id, id.equals(written) ? text : unquoted(text));
    }
  }

  private String text(String rest, long number) {
    int tab = rest.indexOf('\t');
    if (tab < 0 || rest.substring(tab).isBlank()) {
      return rest;
    }
    if (!notedColumns) {
      notedColumns = true;
      notes.accept(name + ":" + number + ": more than two columns; " + further.note);
    }
    return further == Further.JOINED ? rest : rest.substring(0, tab);
  }

  /** Returns what a quoted cell holds, and anything else as it is. */
  private static String unquoted(String cell) {
    if (cell.length() < 2 || !cell.startsWith("\"") || !cell.endsWith("\"")) {
      return cell;
    }
    String inside = cell.substring(1, cell.length() - 1);
    return inside.replace("\"\"", "").contains("\"") ? cell : inside.replace("\"\"", "\"");
  }
}
