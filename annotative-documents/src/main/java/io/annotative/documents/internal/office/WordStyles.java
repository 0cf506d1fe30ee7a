package io.annotative.documents.internal.office;

import io.annotative.ingest.internal.io.InputFault;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a document's styles mean. A style's id is in the language of whoever wrote it, but the names
 * of Word's own styles are stored in English.
 */
final class WordStyles {
  /** The outline level of text that is no heading. */
  private static final int BODY = 9;

  private static final int MAX_ANCESTORS = 50;
  private static final Pattern HEADING = Pattern.compile("heading ?([1-9])");
  private static final Pattern CODE =
      Pattern.compile(
          "(source|html|inline) ?code|code( ?(block|char))?|verbatim( ?char)?|source ?text"
              + "|html ?preformatted|preformatted ?text");

  private final Map<String, Properties> styles = new HashMap<>();

  /**
   * What a paragraph or a style says of itself. Null leaves it to the style that it is based on.
   */
  static final class Properties {
    @Nullable String basedOn;
    @Nullable Integer level;
    @Nullable Boolean listed;
    boolean code;

    /** Whether the paragraph's end is a tracked deletion, so that it runs on into the next. */
    boolean runsOn;

    /** Reads the element that the cursor has just entered. */
    static Properties read(Part part) throws InputFault {
      Properties found = new Properties();
      for (int depth = part.depth(); part.nextWithin(depth); ) {
        switch (part.name()) {
          case "pStyle", "rStyle", "basedOn" -> {
            if (part.depth() == depth + 1) {
              found.basedOn = part.attribute("val");
            }
          }
          case "name" -> found.name(part.attribute("val", ""));
          case "outlineLvl" -> found.level = part.number(part.attribute("val", "0"));
          case "numId" -> found.listed = !part.attribute("val", "0").equals("0");
          case "del", "moveFrom" -> found.runsOn = true;
          // These hold what a tracked change has replaced.
          case "pPrChange", "rPrChange" -> part.text();
          default -> {}
        }
      }
      return found;
    }

    private void name(String name) {
      String lower = name.toLowerCase(Locale.ROOT);
      Matcher heading = HEADING.matcher(lower);
      if (heading.matches()) {
        level = Integer.parseInt(heading.group(1)) - 1;
      } else if (lower.equals("title")) {
        level = 0;
      } else if (lower.equals("subtitle")) {
        level = BODY;
      }
      code = CODE.matcher(lower).matches();
    }
  }

  void read(Part part) throws InputFault {
    while (part.nextWithin(0)) {
      if (part.name().equals("style")) {
        styles.put(part.attribute("styleId", ""), Properties.read(part));
      }
    }
  }

  /** Returns HTML's name for a paragraph. */
  String elementOf(Properties paragraph) {
    Properties all = inherited(paragraph);
    if (all.level != null && all.level < BODY) {
      return "h" + Math.min(all.level + 1, 6);
    }
    return all.code ? "pre" : Boolean.TRUE.equals(all.listed) ? "li" : "p";
  }

  boolean isCode(Properties run) {
    return inherited(run).code;
  }

  private Properties inherited(Properties own) {
    Properties all = new Properties();
    Properties step = own;
    for (int i = 0; step != null && i < MAX_ANCESTORS; i++) {
      all.level = all.level != null ? all.level : step.level;
      all.listed = all.listed != null ? all.listed : step.listed;
      all.code |= step.code;
      step = step.basedOn == null ? null : style(step.basedOn);
    }
    return all;
  }

  /** Programs that write no styles count on Word to know the usual ids. */
  private Properties style(String id) {
    Properties style = styles.get(id);
    if (style == null) {
      style = new Properties();
      style.name(id);
    }
    return style;
  }
}
