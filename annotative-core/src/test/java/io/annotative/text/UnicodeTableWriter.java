package io.annotative.text;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import io.annotative.internal.text.UnicodeTable;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Derives {@link UnicodeTable}'s file from the character database in ICU 78. */
final class UnicodeTableWriter {
  private static final Normalizer2 FOLD = Normalizer2.getNFKCCasefoldInstance();
  private static final Normalizer2 NFC = Normalizer2.getNFCInstance();
  private static final Normalizer2 NFD = Normalizer2.getNFDInstance();

  private static final UnicodeSet MARKS = set("[:M:]");
  private static final UnicodeSet WORD_PARTS = set("[[:L:][:M:][:N:]]");
  private static final UnicodeSet INVISIBLE = set("[[:DI:]&[[:Cf:][:L:]]-[\\u200B]]");
  private static final UnicodeSet RAISED = set("[[:No:]&[:dt=Super:]-[\\u3192-\\u3195]]");
  private static final UnicodeSet FRACTIONS = set("[:dt=Fraction:]");
  private static final UnicodeSet NUMBER_SIGNS = set("[[:No:]-[:dt=Sub:]]");
  private static final UnicodeSet UNSPACED =
      set(
          "[[[:sc=Han:][:sc=Hira:][:sc=Kana:][:lb=SA:]\\u3006\\u3031-\\u3035\\u30FC]&[[:L:][:Nl:]]]");
  private static final UnicodeSet RADICALS = set("[:Radical:]");
  private static final UnicodeSet LATIN_OR_GREEK = set("[[:sc=Latn:][:sc=Grek:]]");
  private static final UnicodeSet CYRILLIC = set("[:sc=Cyrl:]");
  private static final UnicodeSet COMPOSES_BACKWARD = set("[:NFC_QC=Maybe:]");

  private UnicodeTableWriter() {}

  public static void main(String[] args) throws IOException {
    Files.write(Path.of(args[0]), write());
  }

  private static UnicodeSet set(String pattern) {
    return new UnicodeSet(pattern).freeze();
  }

  static byte[] write() throws IOException {
    List<Integer> starts = new ArrayList<>();
    List<Integer> properties = new ArrayList<>();
    List<Integer> offsets = new ArrayList<>(List.of(0));
    List<Integer> folded = new ArrayList<>();
    Map<String, Integer> forms = new HashMap<>();
    Map<Long, Integer> pairs = new TreeMap<>();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      String form = form(c);
      int number = 0;
      if (!form.equals(Character.toString(c))) {
        if (!forms.containsKey(form)) {
          forms.put(form, offsets.size());
          form.codePoints().forEach(folded::add);
          offsets.add(folded.size());
        }
        number = forms.get(form);
      }
      int property =
          kind(c, form)
              | (LATIN_OR_GREEK.contains(c) ? UnicodeTable.LATIN_OR_GREEK : 0)
              | (CYRILLIC.contains(c) ? UnicodeTable.CYRILLIC : 0)
              | (COMPOSES_BACKWARD.contains(c) ? UnicodeTable.COMPOSES_BACKWARD : 0)
              | (UCharacter.getCombiningClass(c) << 8)
              | (number << 16);
      if (c == 0 || property != properties.get(properties.size() - 1)) {
        starts.add(c);
        properties.add(property);
      }
      String raw = isSyllable(c) ? null : NFC.getRawDecomposition(c);
      int[] pair = raw == null ? new int[0] : raw.codePoints().toArray();
      if (pair.length == 2 && NFC.composePair(pair[0], pair[1]) == c) {
        pairs.put(((long) pair[0] << 32) | pair[1], c);
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(starts.size());
    write(starts, out);
    write(properties, out);
    for (List<Integer> column : List.of(offsets, folded)) {
      out.writeInt(column.size());
      write(column, out);
    }
    out.writeInt(pairs.size());
    for (long pair : pairs.keySet()) {
      out.writeLong(pair);
    }
    write(pairs.values(), out);
    return bytes.toByteArray();
  }

  private static void write(Collection<Integer> ints, DataOutputStream out) throws IOException {
    for (int each : ints) {
      out.writeInt(each);
    }
  }

  private static boolean isSyllable(int c) {
    return UCharacter.getIntPropertyValue(c, UProperty.HANGUL_SYLLABLE_TYPE)
        >= UCharacter.HangulSyllableType.LV_SYLLABLE;
  }

  /** A part of a word folds only to such parts, so that no word is named like another feature. */
  private static String form(int c) {
    String self = Character.toString(c);
    if (isSyllable(c) || (FOLD.isInert(c) && NFD.isInert(c))) {
      return self;
    }
    String form = NFD.normalize(FOLD.normalize(self));
    if (!WORD_PARTS.contains(c) || FRACTIONS.contains(c)) {
      return form;
    }
    StringBuilder parts = new StringBuilder();
    form.codePoints().filter(WORD_PARTS::contains).forEach(parts::appendCodePoint);
    return parts.toString();
  }

  private static int kind(int c, String form) {
    if (INVISIBLE.contains(c)) {
      return UnicodeTable.INVISIBLE;
    } else if (RADICALS.contains(c) && UNSPACED.containsAll(form)) {
      return UnicodeTable.ALONE; // A PDF often has the radical for the ideograph.
    } else if (!WORD_PARTS.contains(c) || FRACTIONS.contains(c)) {
      return UnicodeTable.OTHER;
    } else if (MARKS.contains(c) || MARKS.contains(form.codePointAt(0))) {
      return UnicodeTable.MARK;
    } else if (form.codePointAt(0) == 0x640) {
      return c == 0x640 ? UnicodeTable.LETTER : UnicodeTable.MARK; // A vowel on its tatweel.
    } else if (RAISED.contains(c)) {
      return UnicodeTable.RAISED_DIGIT;
    }
    return NUMBER_SIGNS.contains(c) || UNSPACED.contains(form.codePointAt(0))
        ? UnicodeTable.ALONE
        : UnicodeTable.LETTER;
  }
}
