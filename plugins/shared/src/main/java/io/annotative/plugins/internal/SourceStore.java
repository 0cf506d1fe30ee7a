package io.annotative.plugins.internal;

import io.annotative.plugins.internal.SourceClient.Address;
import io.annotative.plugins.internal.SourceClient.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps layers in the {@code _source} of OpenSearch and Elasticsearch.
 *
 * <p>A change reads the source through an update that does nothing, and not through a get. That
 * needs only the right to write, is answered by the primary, and is refused to a user from whom
 * security hides fields, where a get would quietly return part of the document. The update does not
 * make the change itself, since the host would parse the source and write it anew, rounding its
 * numbers. We splice the text, and index that.
 */
public final class SourceStore implements LayerStore<SourceStore.Stored> {
  /** The language and the text of the script that {@link #peek} runs. */
  public static final String SCRIPT = "annotative_peek";

  private static final String ROUTING = "_routing";
  private static final String OTHER_ROUTING = "the document's own routing is:";

  private final SourceClient client;
  private final Map<String, Map<String, ?>> mappings = new HashMap<>();

  record Stored(Source source, String json, List<RawJson> values) implements Document {
    @Override
    public Revision revision() {
      return source.revision();
    }

    @Override
    public long size() {
      return json.length();
    }
  }

  SourceStore(SourceClient client) {
    this.client = client;
  }

  /** Returns the parameters of the script for a document. */
  public static Map<String, Object> scriptParameters(Address address) {
    return Map.of(ROUTING, Objects.requireNonNullElse(address.routing(), ""));
  }

  /**
   * Runs as an update's script. Any routing that leads to the right shard finds a document, but it
   * must be indexed again under its own. An update that does nothing can report that only by
   * failing.
   */
  public static void peek(Map<String, ?> parameters, Map<String, Object> context) {
    Object own = Objects.requireNonNullElse(context.get(ROUTING), "");
    if (!own.equals(parameters.get(ROUTING))) {
      throw new IllegalArgumentException(OTHER_ROUTING + own);
    }
    context.put("op", "none");
  }

  @Override
  public Stored get(LayerRequest request) {
    return stored(client.get(new Address(request.id(), request.routing())), request.field());
  }

  @Override
  public List<Outcome<Stored>> getForUpdate(List<LayerRequest> requests) {
    List<Outcome<Source>> sources =
        new ArrayList<>(
            client.peek(
                requests.stream().map(each -> new Address(each.id(), each.routing())).toList()));
    Map<Integer, Address> rerouted = new LinkedHashMap<>();
    for (int i = 0; i < requests.size(); i++) {
      String own = ownRouting(sources.get(i));
      if (own != null) {
        rerouted.put(i, new Address(requests.get(i).id(), own.isEmpty() ? null : own));
      }
    }
    if (!rerouted.isEmpty()) {
      Iterator<Outcome<Source>> again = client.peek(List.copyOf(rerouted.values())).iterator();
      rerouted.keySet().forEach(i -> sources.set(i, again.next()));
    }
    List<Outcome<Stored>> documents = new ArrayList<>();
    for (int i = 0; i < requests.size(); i++) {
      Outcome<Source> source = sources.get(i);
      String field = requests.get(i).field();
      documents.add(Outcome.attempt(() -> stored(source.get(), field)));
    }
    return documents;
  }

  private static @Nullable String ownRouting(Outcome<Source> peeked) {
    try {
      peeked.get();
      return null;
    } catch (LayerException e) {
      int at = e.status() == 400 ? e.reason().indexOf(OTHER_ROUTING) : -1;
      return at < 0 ? null : e.reason().substring(at + OTHER_ROUTING.length());
    }
  }

  @Override
  public List<Outcome<Revision>> write(List<Rewrite<Stored>> rewrites) {
    List<Source> sources = new ArrayList<>();
    for (Rewrite<Stored> rewrite : rewrites) {
      Stored old = rewrite.document();
      String json = RawJson.replace(old.json, old.values, rewrite.values());
      sources.add(new Source(old.source.index(), old.source.address(), old.revision(), json));
    }
    return client.index(sources);
  }

  private Stored stored(Source source, String field) {
    Map<String, ?> mapping = mappings.computeIfAbsent(source.index(), client::mapping);
    String json = source.json();
    if (json == null || keepsPart(mapping)) {
      throw LayerException.refused(
          "layers are kept in [_source], which index [%s] disables or filters"
              .formatted(source.index()));
    }
    List<RawJson> values = new ArrayList<>();
    collect(RawJson.of(json), path(mapping, field), values);
    return new Stored(source, json, values);
  }

  private static boolean keepsPart(Map<String, ?> mapping) {
    return mapping.get("_source") instanceof Map<?, ?> source
        && (Boolean.FALSE.equals(source.get("enabled"))
            || Stream.of("includes", "excludes")
                .anyMatch(key -> source.get(key) instanceof List<?> paths && !paths.isEmpty()));
  }

  /** Returns where the source has the values of a field, which must be annotated text. */
  private static String path(Map<String, ?> mapping, String field) {
    Map<?, ?> mapped = find(mapping, field);
    if ("alias".equals(mapped.get("type"))) {
      return path(mapping, String.valueOf(mapped.get("path")));
    } else if (!FieldOptions.TYPE.equals(mapped.get("type"))) {
      throw LayerException.refused(
          "[" + field + "] is not mapped as [annotated], or is a multi-field of another field");
    } else if (Boolean.parseBoolean(String.valueOf(mapped.get("json")))) {
      throw LayerException.refused("layers are for text, and [" + field + "] is a [json] field");
    }
    return field;
  }

  private static Map<?, ?> find(Map<?, ?> object, String path) {
    if (!(object.get("properties") instanceof Map<?, ?> properties)) {
      return Map.of();
    } else if (properties.get(path) instanceof Map<?, ?> field) {
      return field;
    }
    for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      if (properties.get(path.substring(0, dot)) instanceof Map<?, ?> inner) {
        Map<?, ?> found = find(inner, path.substring(dot + 1));
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return Map.of();
  }

  /** Finds the values that {@link SourceValues} does, with their places in the text. */
  private static void collect(RawJson node, String path, List<RawJson> values) {
    if (node.isArray()) {
      node.elements().forEach(element -> collect(element, path, values));
    } else if (path.isEmpty() && !node.isNull()) {
      values.add(node);
    } else if (node.isObject()) {
      node.members()
          .forEach(
              (key, member) -> {
                if (key.startsWith(path + ".")) {
                  throw LayerException.refused(
                      "the key [" + key + "] reaches into the field; index its value as an object");
                } else if (key.equals(path)) {
                  collect(member, "", values);
                } else if (path.startsWith(key + ".")) {
                  collect(member, path.substring(key.length() + 1), values);
                }
              });
    }
  }
}
