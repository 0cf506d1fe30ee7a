package io.annotative.documents.internal.office;

import io.annotative.Value;
import io.annotative.documents.internal.office.NumberFormats.Cell;
import io.annotative.ingest.internal.FitNames;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonPaths;
import io.annotative.ingest.internal.pack.Expansion;
import io.annotative.ingest.internal.pack.Zip;
import io.annotative.ingest.internal.table.Sheet;
import io.annotative.ingest.internal.table.TableReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads each sheet of a workbook as a table. All are read twice: first to find damage and the
 * columns in use, which the size that a sheet states for itself often gets wrong.
 */
public final class XlsxReader {
  private final Source source;
  private final Parts parts;
  private final List<String> strings = new ArrayList<>();

  /** The sheets' names, by the paths of their parts. */
  private final Map<String, String> sheets = new LinkedHashMap<>();

  private NumberFormats formats = new NumberFormats(false);

  /** A sheet that holds something, in {@code width} columns from {@code first} on. */
  private record Table(String name, String path, int first, int width, long uncomputed) {}

  private XlsxReader(Source source, Zip zip) {
    this.source = source;
    this.parts = new Parts(source, zip);
  }

  public static void read(Source source, Zip zip, long size, JsonPaths paths) throws IOException {
    XlsxReader reader = new XlsxReader(source, zip);
    reader.readWorkbook();
    Expansion expansion = new Expansion(source.name(), size);
    List<Table> tables = new ArrayList<>();
    for (Map.Entry<String, String> sheet : reader.sheets.entrySet()) {
      tables.add(reader.measure(sheet.getValue(), sheet.getKey(), expansion));
    }
    for (Table table : tables) {
      reader.copy(table, paths);
    }
  }

  private void readWorkbook() throws IOException {
    String main = parts.main();
    List<Parts.Link> links = parts.links(main);
    Map<String, Parts.Link> byId = new HashMap<>();
    links.forEach(link -> byId.put(link.id(), link));
    try (Part part = parts.open(main)) {
      while (part.nextWithin(0)) {
        if (part.depth() == 2 && part.name().equals("workbookPr")) {
          formats = new NumberFormats(part.attribute("date1904", "").matches("1|true"));
        } else if (part.depth() == 3 && part.name().equals("sheet")) {
          String name = SheetRows.unescape(part.attribute("name", ""));
          Parts.Link link = byId.get(part.attribute("id", ""));
          if (link == null) {
            throw part.damaged("the sheet " + Source.quote(name) + " is missing");
          } else if (link.kind().equals("worksheet")) {
            sheets.put(link.path(), name);
          }
        }
      }
    }
    for (String path : Parts.paths(links, "styles")) {
      try (Part part = parts.open(path)) {
        formats.read(part);
      }
    }
    for (String path : Parts.paths(links, "sharedStrings")) {
      try (Part part = parts.open(path)) {
        while (part.nextWithin(0)) {
          if (part.name().equals("si")) {
            strings.add(SheetRows.readString(part));
          }
        }
      }
    }
  }

  private Table measure(String name, String path, Expansion expansion) throws IOException {
    try (Part part = parts.open(path)) {
      SheetRows rows = new SheetRows(part, strings, formats);
      int first = Integer.MAX_VALUE;
      int last = -1;
      long count = 0;
      for (; rows.next(); count++) {
        first = Math.min(first, rows.cells.firstKey());
        last = Math.max(last, rows.cells.lastKey());
        // A few bytes can stand for a long shared string, or for thousands of empty cells.
        expansion.spend(rows.cells.values().stream().mapToLong(cell -> cell.text().length()).sum());
      }
      int width = count == 0 ? 0 : last - first + 1;
      expansion.spend(count * width);
      return new Table(name, path, first, width, rows.uncomputed);
    }
  }

  private void copy(Table table, JsonPaths paths) throws IOException {
    Source sheet =
        source.part(
            source.name() + "[" + table.name().replaceAll("\\p{Cntrl}|\\R", " ") + "]",
            FitNames.clean("sheet=" + table.name()));
    if (table.uncomputed() > 0) {
      sheet.note(
          0,
          "no result is stored for "
              + table.uncomputed()
              + " of its formulas, so their cells are empty; save it in a spreadsheet program");
    }
    try (Part part = parts.open(table.path())) {
      SheetRows rows = new SheetRows(part, strings, formats);
      TableReader.read(sheet, () -> next(rows, table), paths);
    } catch (InputFault e) {
      sheet.reject(e);
    }
  }

  private static Sheet.@Nullable Cells next(SheetRows rows, Table table) throws InputFault {
    if (!rows.next()) {
      return null;
    }
    List<String> texts = new ArrayList<>(Collections.nCopies(table.width(), ""));
    List<Value> values = new ArrayList<>(Collections.nCopies(table.width(), Value.NONE));
    for (Map.Entry<Integer, Cell> cell : rows.cells.entrySet()) {
      texts.set(cell.getKey() - table.first(), cell.getValue().text());
      values.set(cell.getKey() - table.first(), cell.getValue().value());
    }
    return new Sheet.Cells(rows.number, texts, values);
  }
}
