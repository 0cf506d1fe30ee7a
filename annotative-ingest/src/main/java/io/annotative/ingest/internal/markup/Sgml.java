package io.annotative.ingest.internal.markup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Entities;

/**
 * Reads one element of SGML that need not be well formed, and loses no word of it.
 *
 * <p>An XML or HTML parser would take {@code a<b} for the start of a tag and swallow the text after
 * it. Here, whatever is not a complete tag is text. An element that is never closed ends at the
 * next such element, or with its parent; an end tag that closes nothing only ends a word.
 */
public final class Sgml {
  private static final Pattern MARKUP =
      Pattern.compile(
          "<(/?)([A-Za-z][\\w.:-]*+)((?:\\s[^<>]*+|/)?)>|<!--|<!\\[CDATA\\[|<[!?][A-Za-z][^<>]*+>");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("([\\w.:-]++)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|(\\S*+)))?");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|(\\w{1,32}));");

  /** Entities of the TREC disks that HTML lacks or reads otherwise. */
  private static final Map<String, String> TREC_ENTITIES = Map.of("hyph", "-", "blank", " ");

  private enum Kind {
    TEXT,
    START,
    UNCLOSED_START,
    EMPTY,
    END
  }

  /** A tag with its name and attributes, or text. */
  private record Piece(Kind kind, String name, String content) {}

  private final List<Piece> pieces = new ArrayList<>();
  private final Deque<Integer> open = new ArrayDeque<>();
  private final Map<String, Integer> openByName = new HashMap<>();

  private Sgml() {}

  /** Copies {@code element}, which starts with the tag that is to enclose it all. */
  public static void copy(String element, MarkupRecord record) {
    Sgml sgml = new Sgml();
    sgml.scan(element);
    sgml.replay(record);
  }

  private void scan(String text) {
    Matcher markup = MARKUP.matcher(text);
    int lastCommentEnd = text.lastIndexOf("-->");
    int lastSectionEnd = text.lastIndexOf("]]>");
    int at = 0;
    while (markup.find(at)) {
      text(decode(text.substring(at, markup.start())));
      at = markup.end();
      String found = markup.group();
      if (markup.group(2) != null) {
        tag(!markup.group(1).isEmpty(), markup.group(2), markup.group(3));
      } else if (found.equals("<!--") && at <= lastCommentEnd) {
        at = text.indexOf("-->", at) + 3;
      } else if (found.equals("<![CDATA[") && at <= lastSectionEnd) {
        int end = text.indexOf("]]>", at);
        text(text.substring(at, end));
        at = end + 3;
      } else if (!found.endsWith(">")) {
        text(found);
      }
    }
    text(decode(text.substring(at)));
  }

  private void text(String text) {
    if (!text.isEmpty()) {
      pieces.add(new Piece(Kind.TEXT, "", text));
    }
  }

  private void tag(boolean closes, String name, String attributes) {
    String key = name.toUpperCase(Locale.ROOT);
    if (pieces.isEmpty()) {
      pieces.add(new Piece(Kind.START, name, attributes));
    } else if (!closes && attributes.endsWith("/")) {
      pieces.add(new Piece(Kind.EMPTY, name, attributes.substring(0, attributes.length() - 1)));
    } else if (!closes) {
      open.push(pieces.size());
      openByName.merge(key, 1, Integer::sum);
      pieces.add(new Piece(Kind.UNCLOSED_START, name, attributes));
    } else if (openByName.getOrDefault(key, 0) > 0) {
      int index;
      Piece start;
      do {
        index = open.pop();
        start = pieces.get(index);
        openByName.merge(start.name().toUpperCase(Locale.ROOT), -1, Integer::sum);
      } while (!start.name().equalsIgnoreCase(name));
      pieces.set(index, new Piece(Kind.START, start.name(), start.content()));
      pieces.add(new Piece(Kind.END, name, ""));
    } else if (!name.equalsIgnoreCase(pieces.get(0).name())) {
      text(" ");
    }
  }

  private void replay(MarkupRecord record) {
    BitSet unclosed = new BitSet();
    for (Piece piece : pieces) {
      Kind kind = piece.kind();
      if ((kind == Kind.UNCLOSED_START || kind == Kind.END) && unclosed.get(record.depth())) {
        record.close();
      }
      if (kind == Kind.TEXT) {
        record.text(piece.content());
      } else if (kind != Kind.END) {
        open(piece, record);
        unclosed.set(record.depth(), kind == Kind.UNCLOSED_START);
      }
      if (kind == Kind.END || kind == Kind.EMPTY) {
        record.close();
      }
    }
    while (record.depth() > 0) {
      record.close();
    }
  }

  private static void open(Piece tag, MarkupRecord record) {
    record.open(tag.name());
    Matcher attribute = ATTRIBUTE.matcher(tag.content());
    while (attribute.find()) {
      String value = "";
      for (int group = 2; group <= attribute.groupCount(); group++) {
        value = Objects.requireNonNullElse(attribute.group(group), value);
      }
      record.attribute(attribute.group(1), decode(value));
    }
  }

  private static String decode(String text) {
    return text.indexOf('&') < 0
        ? text
        : ENTITY.matcher(text).replaceAll(entity -> Matcher.quoteReplacement(expand(entity)));
  }

  private static String expand(MatchResult entity) {
    String name = entity.group(3);
    if (name != null) {
      String value = TREC_ENTITIES.getOrDefault(name, Entities.getByName(name));
      return value.isEmpty() ? entity.group() : value;
    }
    int c =
        entity.group(1) != null
            ? Integer.parseInt(entity.group(1))
            : Integer.parseInt(entity.group(2), 16);
    boolean valid = Character.isValidCodePoint(c) && Character.getType(c) != Character.SURROGATE;
    return valid ? Character.toString(c) : entity.group();
  }
}
