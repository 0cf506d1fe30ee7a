package io.annotative.ingest.internal;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a word before a full stop says about that stop. The lists are English, with those
 * abbreviations of other European languages that are no English words.
 */
final class Abbreviations {
  enum Kind {
    /** Nothing shows it to be an abbreviation. */
    NONE,
    /** No list has it, but it has the shape of a word that was cut short. */
    POSSIBLE,
    /** It leads into what follows it. */
    NEVER_FINAL,
    /** It is an abbreviation before a number, and may be a word elsewhere. */
    BEFORE_NUMBER,
    /** It ends a sentence only if the next word is one that often starts one. */
    SOMETIMES_FINAL
  }

  private static final Set<String> NEVER_FINAL =
      setOf(
          """
          mr mrs ms mx messrs mme mlle dr drs prof rev revd fr hon pres gov sen rep gen col maj capt
          lt lieut sgt cpl pvt adm cmdr brig supt insp msgr mt vs v cf viz e.g eg i.e ie approx attn
          incl excl esp abbr abbrev a.k.a w.r.t
          bzw bspw ggf vgl evtl inkl exkl zzgl sog z.b d.h hrn sra srta dra dott avv dhr mevr
          bijv p.ex t.ex f.eks tzw tzn např
          ул проф акад напр т.е т.к тов""");

  private static final Set<String> BEFORE_NUMBER =
      setOf(
          """
          no nos fig figs eq eqs eqn vol vols p pp ch chap sec sect art para par ex ext tel ph fax rm
          op ca c est max min mar sat sun wed ref refs tab app apt ste ver num pop suppl fol
          reg ord prop def thm lem cor alg exp temp aut abs abb kap pág pag núm env okt dez
          см стр рис табл гл ок""");

  private static final Set<String> SOMETIMES_FINAL =
      setOf(
          """
          etc al inc ltd co corp bros jr sr esq st ave blvd rd ft dept univ assn govt jan feb apr
          jun jul aug sep sept oct nov dec mon tue tues thu thur thurs fri lb lbs oz hr hrs yr yrs
          mins pt ps ed eds ph.d calif fla assoc asst atty inst intl natl misc resp avg ibid acct
          appt amt qty hwy pkwy usw enz ecc др пр гг руб тыс млн млрд""");

  /** Such as "J", "U.K" and "Ph.D", in a script with an alphabet. */
  private static final Pattern INITIALS =
      Pattern.compile(
          "[\\p{L}&&[^\\p{IsHan}\\p{IsHangul}\\p{IsHiragana}\\p{IsKatakana}]](\\.\\p{L})*"
              + "|\\p{Lu}\\p{Ll}?(\\.\\p{Lu}\\p{Ll}{0,2})+");

  /** Such as "mgmt" and "Bldg". In capitals it would be an acronym, which takes no stop. */
  private static final Pattern NO_VOWELS =
      Pattern.compile("(?!.*(.)\\1\\1)(?i:[a-z&&[^aeiouy]])[a-z&&[^aeiouy]]{3,}");

  /** A word is cut after a consonant, and has lost any ending. */
  private static final Pattern CUT_SHORT =
      Pattern.compile("\\p{L}\\p{Ll}{0,6}(?<![aeiouywsаеиоуыэюяьй]|ing|ed|er)");

  private Abbreviations() {}

  static Set<String> setOf(String words) {
    return Set.of(words.split("\\s+", -1));
  }

  /** Judges a word as it is written, without its last stop. */
  static Kind of(String written, boolean beforeNumber) {
    String word = written.toLowerCase(Locale.ROOT);
    if (NEVER_FINAL.contains(word)) {
      return Kind.NEVER_FINAL;
    } else if (beforeNumber && BEFORE_NUMBER.contains(word)) {
      return Kind.BEFORE_NUMBER;
    }
    if (SOMETIMES_FINAL.contains(word)
        || INITIALS.matcher(written).matches()
        || NO_VOWELS.matcher(written).matches()) {
      return Kind.SOMETIMES_FINAL;
    }
    return CUT_SHORT.matcher(written).matches() ? Kind.POSSIBLE : Kind.NONE;
  }
}
