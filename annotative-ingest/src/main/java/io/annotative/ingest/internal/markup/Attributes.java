package io.annotative.ingest.internal.markup;

import io.annotative.Value;
import io.annotative.ingest.internal.FitNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Gathers the attributes of one element after another: as a tag stores them, and as features. */
final class Attributes {
  /** A longer value, such as an embedded image, is stored but gets no feature. */
  private static final int MAX_VALUE_LENGTH = 4096;

  /** Attributes of HTML, TEI and JATS whose value is a list. */
  private static final Set<String> LISTS =
      Set.of(
          ("active ana class corresp decls exclude facs hand headers itemprop mutual passive ref rel"
                  + " rend rendition resp rid role source target toWhom who wit")
              .split(" ", -1));

  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern INTEGER = Pattern.compile("[+-]?\\d{1,18}");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d*+\\.\\d++([eE][+-]?\\d{1,3})?|\\d++\\.\\d*+)");

  record Feature(String name, Value value) {}

  private final boolean detailed;
  private final StringBuilder stored = new StringBuilder();
  private final Map<String, Feature> features = new LinkedHashMap<>();

  /** With {@code detailed}, a list gives a feature for each of its values, and a number a value. */
  Attributes(boolean detailed) {
    this.detailed = detailed;
  }

  void add(Element element, String name, String value, boolean declaredList) {
    stored.append(' ').append(MarkupRecord.storable(name)).append("=\"");
    for (int at = 0; at < value.length(); at++) {
      char c = value.charAt(at);
      if ("<>&\"\t\n\r".indexOf(c) >= 0) {
        stored.append(c == '&' ? "&amp;" : "&#" + (int) c + ";");
      } else {
        stored.append(c);
      }
    }
    stored.append('"');
    if (value.length() > MAX_VALUE_LENGTH || name.equals("xmlns") || name.startsWith("xmlns:")) {
      return;
    }
    element.unbroken |= detailed && name.equals("break") && value.equals("no");
    addFeatures(element, name, value);
    if (detailed && SPACES.matcher(value).find()) {
      List<String> items = List.of(SPACES.split(value.strip(), -1));
      if (declaredList
          || LISTS.contains(MarkupRecord.localName(name))
          || items.stream().allMatch(item -> item.startsWith("#"))) {
        items.forEach(item -> addFeatures(element, name, item));
      }
    }
  }

  private void addFeatures(Element element, String name, String text) {
    Value value = detailed ? number(text.strip()) : Value.NONE;
    String local = MarkupRecord.localName(name);
    for (String tag : element.name.features()) {
      String start = tag.substring(0, tag.length() - 1) + "@";
      put(start + name + "=" + text + ">", value);
      if (!local.equals(name)) {
        put(start + local + "=" + text + ">", value);
      }
    }
  }

  private void put(String name, Value value) {
    String fit = FitNames.clean(name);
    features.put(fit, new Feature(fit, value));
  }

  /** Reads a number as XML Schema writes one. One that would be rounded to another has no value. */
  private static Value number(String text) {
    if (text.isEmpty() || text.charAt(0) > '9') {
      return Value.NONE;
    } else if (INTEGER.matcher(text).matches()) {
      return Value.of(Long.parseLong(text));
    }
    double number = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(number) ? Value.of(number) : Value.NONE;
  }

  /** Gives an element all that was added since the last call. */
  void moveTo(Element element) {
    if (!stored.isEmpty()) {
      element.attributes = stored.toString();
      element.features = new ArrayList<>(features.values());
      stored.setLength(0);
      features.clear();
    }
  }
}
