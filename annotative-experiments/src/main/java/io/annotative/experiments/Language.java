package io.annotative.experiments;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.bg.BulgarianAnalyzer;
import org.apache.lucene.analysis.bn.BengaliAnalyzer;
import org.apache.lucene.analysis.br.BrazilianAnalyzer;
import org.apache.lucene.analysis.ca.CatalanAnalyzer;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.ckb.SoraniAnalyzer;
import org.apache.lucene.analysis.cz.CzechAnalyzer;
import org.apache.lucene.analysis.da.DanishAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.el.GreekAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.et.EstonianAnalyzer;
import org.apache.lucene.analysis.eu.BasqueAnalyzer;
import org.apache.lucene.analysis.fa.PersianAnalyzer;
import org.apache.lucene.analysis.fi.FinnishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.ga.IrishAnalyzer;
import org.apache.lucene.analysis.gl.GalicianAnalyzer;
import org.apache.lucene.analysis.hi.HindiAnalyzer;
import org.apache.lucene.analysis.hu.HungarianAnalyzer;
import org.apache.lucene.analysis.hy.ArmenianAnalyzer;
import org.apache.lucene.analysis.id.IndonesianAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.lt.LithuanianAnalyzer;
import org.apache.lucene.analysis.lv.LatvianAnalyzer;
import org.apache.lucene.analysis.ne.NepaliAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.no.NorwegianAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.ro.RomanianAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.sr.SerbianAnalyzer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;
import org.apache.lucene.analysis.ta.TamilAnalyzer;
import org.apache.lucene.analysis.te.TeluguAnalyzer;
import org.apache.lucene.analysis.th.ThaiAnalyzer;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;

/**
 * The languages beside English that Lucene's common analyzers cover. Indexes remember a constant's
 * name, so none may change.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions are constructors.
enum Language {
  ARABIC("ar ara", ArabicAnalyzer::new, ArabicAnalyzer::new),
  ARMENIAN("hy hye arm", ArmenianAnalyzer::new, ArmenianAnalyzer::new),
  BASQUE("eu eus baq", BasqueAnalyzer::new, BasqueAnalyzer::new),
  BENGALI("bn ben bangla", BengaliAnalyzer::new, BengaliAnalyzer::new),
  BRAZILIAN("pt-br", BrazilianAnalyzer::new, BrazilianAnalyzer::new),
  BULGARIAN("bg bul", BulgarianAnalyzer::new, BulgarianAnalyzer::new),
  CATALAN("ca cat", CatalanAnalyzer::new, CatalanAnalyzer::new),
  CJK("zh zho chi chinese ja jpn japanese ko kor korean", CJKAnalyzer::new, CJKAnalyzer::new),
  CZECH("cs ces cze", CzechAnalyzer::new, CzechAnalyzer::new),
  DANISH("da dan", DanishAnalyzer::new, DanishAnalyzer::new),
  DUTCH("nl nld dut", DutchAnalyzer::new, DutchAnalyzer::new),
  ESTONIAN("et est", EstonianAnalyzer::new, EstonianAnalyzer::new),
  FINNISH("fi fin", FinnishAnalyzer::new, FinnishAnalyzer::new),
  FRENCH("fr fra fre", FrenchAnalyzer::new, FrenchAnalyzer::new),
  GALICIAN("gl glg", GalicianAnalyzer::new, GalicianAnalyzer::new),
  GERMAN("de deu ger", GermanAnalyzer::new, GermanAnalyzer::new),
  GREEK("el ell gre", GreekAnalyzer::new, GreekAnalyzer::new),
  HINDI("hi hin", HindiAnalyzer::new, HindiAnalyzer::new),
  HUNGARIAN("hu hun", HungarianAnalyzer::new, HungarianAnalyzer::new),
  INDONESIAN("id ind", IndonesianAnalyzer::new, IndonesianAnalyzer::new),
  IRISH("ga gle", IrishAnalyzer::new, IrishAnalyzer::new),
  ITALIAN("it ita", ItalianAnalyzer::new, ItalianAnalyzer::new),
  LATVIAN("lv lav", LatvianAnalyzer::new, LatvianAnalyzer::new),
  LITHUANIAN("lt lit", LithuanianAnalyzer::new, LithuanianAnalyzer::new),
  NEPALI("ne nep", NepaliAnalyzer::new, NepaliAnalyzer::new),
  NORWEGIAN("no nor nb nob", NorwegianAnalyzer::new, NorwegianAnalyzer::new),
  PERSIAN("fa fas per farsi", PersianAnalyzer::new, PersianAnalyzer::new),
  PORTUGUESE("pt por", PortugueseAnalyzer::new, PortugueseAnalyzer::new),
  ROMANIAN("ro ron rum", RomanianAnalyzer::new, RomanianAnalyzer::new),
  RUSSIAN("ru rus", RussianAnalyzer::new, RussianAnalyzer::new),
  SERBIAN("sr srp", SerbianAnalyzer::new, SerbianAnalyzer::new),
  SORANI("ckb", SoraniAnalyzer::new, SoraniAnalyzer::new),
  SPANISH("es spa", SpanishAnalyzer::new, SpanishAnalyzer::new),
  SWEDISH("sv swe", SwedishAnalyzer::new, SwedishAnalyzer::new),
  TAMIL("ta tam", TamilAnalyzer::new, TamilAnalyzer::new),
  TELUGU("te tel", TeluguAnalyzer::new, TeluguAnalyzer::new),
  THAI("th tha", ThaiAnalyzer::new, ThaiAnalyzer::new),
  TURKISH("tr tur", TurkishAnalyzer::new, TurkishAnalyzer::new);

  private final List<String> aliases;
  private final Supplier<Analyzer> standard;
  private final Function<CharArraySet, Analyzer> withStopWords;

  Language(
      String aliases, Supplier<Analyzer> standard, Function<CharArraySet, Analyzer> withStopWords) {
    this.aliases = List.of(aliases.split(" ", -1));
    this.standard = standard;
    this.withStopWords = withStopWords;
  }

  /** Finds a language by a name or a code, in lower case. */
  static Optional<Language> find(String name) {
    return Stream.of(values())
        .filter(language -> language.toString().equals(name) || language.aliases.contains(name))
        .findFirst();
  }

  /** Lists the languages for a message, each with its shortest code. */
  static String list() {
    return Stream.concat(
            Stream.of("english (en)", "chinese (zh)", "japanese (ja)", "korean (ko)"),
            Stream.of(values())
                .filter(language -> language != CJK)
                .map(language -> language + " (" + language.aliases.get(0) + ")"))
        .sorted()
        .collect(joining(", "));
  }

  Analyzer newAnalyzer(boolean keepStopWords) {
    return new Composing(
        keepStopWords ? withStopWords.apply(CharArraySet.EMPTY_SET) : standard.get());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Puts the text in NFC first, since stemmers and stop lists know only composed accents. */
  private static final class Composing extends AnalyzerWrapper {
    private final Analyzer analyzer;

    Composing(Analyzer analyzer) {
      super(GLOBAL_REUSE_STRATEGY);
      this.analyzer = analyzer;
    }

    @Override
    protected Analyzer getWrappedAnalyzer(String field) {
      return analyzer;
    }

    @Override
    protected Reader wrapReader(String field, Reader reader) {
      StringWriter text = new StringWriter();
      try (reader) {
        reader.transferTo(text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new StringReader(Normalizer.normalize(text.toString(), Normalizer.Form.NFC));
    }
  }
}
