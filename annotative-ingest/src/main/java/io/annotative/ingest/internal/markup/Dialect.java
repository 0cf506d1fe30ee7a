package io.annotative.ingest.internal.markup;

import java.util.Locale;
import java.util.Set;

/** Which elements of a kind of markup are styles and breaks, and so hide no word or phrase. */
public enum Dialect {
  /** Every tag ends a word, and every element without words takes an address. */
  CLASSIC,

  /** Any vocabulary, so a name such as {@code b} shows a style only inside running text. */
  XML,

  HTML;

  /** HTML's phrasing elements, less those that a browser draws as a box or a break. */
  private static final Set<String> PHRASING =
      names(
          "a abbr acronym b bdi bdo big cite code data del dfn em font i ins kbd label mark nobr"
              + " output q rb ruby s samp small span strike strong sub sup time tt u var wbr");

  /** Styles in HTML, JATS and DocBook. */
  private static final Set<String> STYLES =
      names(
          "b bold em emphasis font i italic sc small span strong sub subscript sup superscript u"
              + " underline");

  /** Elements that are empty by nature, and mark a place in the text. */
  private static final Set<String> BREAKS =
      names("anchor br break cb gb graphic hr img lb milestone pb wbr");

  private static Set<String> names(String names) {
    return Set.of(names.split(" ", -1));
  }

  /** What an element's name says of it. */
  enum Role {
    BLOCK,
    /** It takes no address wherever its parent has text. */
    BREAK,
    /** A style if its parent has text of its own, and else a block. */
    MAYBE_STYLE,
    /** Its tags do not end a word. */
    STYLE
  }

  Role role(String localName) {
    String name = localName.toLowerCase(Locale.ROOT);
    if (this == CLASSIC) {
      return Role.BLOCK;
    } else if (this == HTML ? PHRASING.contains(name) : name.equals("hi") || name.equals("wbr")) {
      return Role.STYLE;
    } else if (this == XML && STYLES.contains(name)) {
      return Role.MAYBE_STYLE;
    }
    return BREAKS.contains(name) ? Role.BREAK : Role.BLOCK;
  }
}
