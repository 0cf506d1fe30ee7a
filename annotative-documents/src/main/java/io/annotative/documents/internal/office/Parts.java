package io.annotative.documents.internal.office;

import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.pack.Zip;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/** The parts of an Office file, and the links between them. Links that lead out are ignored. */
final class Parts {
  private final Source source;
  private final Zip zip;

  /**
   * A link from one part to another.
   *
   * @param kind the last step of its type, such as {@code styles}
   */
  record Link(String id, String kind, String path) {}

  Parts(Source source, Zip zip) {
    this.source = source;
    this.zip = zip;
  }

  /** Returns the path of the document or the workbook. */
  String main() throws IOException {
    List<String> paths = paths(links(""), "officeDocument");
    if (paths.isEmpty()) {
      throw source.bad(0, "it is damaged: it names no main part");
    }
    return paths.get(0);
  }

  /** Returns the parts of one kind, each once. */
  static List<String> paths(List<Link> links, String kind) {
    return links.stream()
        .filter(link -> link.kind().equals(kind))
        .map(Link::path)
        .distinct()
        .toList();
  }

  List<Link> links(String from) throws IOException {
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + from.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (zip.find(list) == null) {
      return links;
    }
    try (Part part = open(list)) {
      while (part.nextWithin(0)) {
        String target = part.attribute("Target");
        if (target != null && !"External".equals(part.attribute("TargetMode"))) {
          String type = part.attribute("Type", "");
          String kind = type.substring(type.lastIndexOf('/') + 1);
          links.add(
              new Link(part.attribute("Id", ""), kind, resolve(folder, target.replace('\\', '/'))));
        }
      }
    }
    return links;
  }

  private static String resolve(String folder, String target) {
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }

  Part open(String path) throws InputFault {
    ZipArchiveEntry entry = zip.find(path);
    if (entry == null) {
      throw source.bad(0, "it is damaged: its part " + Source.quote(path) + " is missing");
    }
    return new Part(source, path, zip.read(source.name(), entry));
  }
}
