package io.annotative.documents.internal.pdf;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;

/**
 * Stands PDFBox's own font in for any that a file does not embed. PDFBox would scan the machine's
 * fonts and write a cache in the home directory, though text needs no outlines. Its mapper is
 * global, so other threads, which may be an application's that draws pages, keep the one they had.
 */
final class NoSystemFonts implements FontMapper, AutoCloseable {
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final ThreadLocal<Boolean> READING = ThreadLocal.withInitial(() -> false);
  private static final TrueTypeFont STAND_IN = standIn();

  private final FontMapper others;

  private NoSystemFonts(FontMapper others) {
    this.others = others;
  }

  /** Takes effect on this thread, until it is closed. */
  static synchronized NoSystemFonts onThisThread() {
    FontMapper current = FontMappers.instance();
    NoSystemFonts mapper =
        current instanceof NoSystemFonts ours ? ours : new NoSystemFonts(current);
    FontMappers.set(mapper);
    READING.set(true);
    return mapper;
  }

  private static TrueTypeFont standIn() {
    try (InputStream in = requireNonNull(FontMapper.class.getResourceAsStream(FONT))) {
      return new TTFParser().parse(new RandomAccessReadBuffer(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
    return READING.get()
        ? new FontMapping<>(STAND_IN, false)
        : others.getTrueTypeFont(name, descriptor);
  }

  @Override
  public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
    return READING.get()
        ? new FontMapping<>(STAND_IN, false)
        : others.getFontBoxFont(name, descriptor);
  }

  @Override
  public CIDFontMapping getCIDFont(
      String name, PDFontDescriptor descriptor, PDCIDSystemInfo system) {
    return READING.get()
        ? new CIDFontMapping(null, STAND_IN, false)
        : others.getCIDFont(name, descriptor, system);
  }

  @Override
  public void close() {
    READING.remove();
  }
}
