package io.annotative.service.internal;

import io.annotative.index.IndexView;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.ingest.annotate.Annotators;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.internal.rank.ModelSettings;
import io.annotative.rank.RankingModel;
import io.annotative.rank.VectorModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The annotators and models that an index has recorded, in the order in which they are run. */
public record Pipeline(
    List<Annotator> annotators, List<String> termModels, List<VectorModel> vectorModels) {
  public static Pipeline of(IndexView view) throws IOException {
    List<VectorModel> vectors = new ArrayList<>();
    for (String name : VectorModel.names(view)) {
      VectorModel.read(view, name).ifPresent(vectors::add);
    }
    return new Pipeline(Annotators.recorded(view), RankingModel.names(view), vectors);
  }

  /** Returns a line for each. */
  public List<String> describe(IndexView view) throws IOException {
    List<String> lines = new ArrayList<>();
    annotators.forEach(annotator -> lines.add(annotator.toString()));
    for (String name : termModels) {
      lines.add(name + " (" + ModelSettings.read(view, new ModelFeatures(name)) + ")");
    }
    vectorModels.forEach(model -> lines.add(model.name() + " (" + model + ")"));
    return lines;
  }

  /** Returns a model of vectors as an annotator, which notes the units that got none. */
  public static Annotator annotator(VectorModel model, boolean resume) {
    return sink -> {
      VectorModel.Outcome done = resume ? model.refresh(sink) : model.annotate(sink);
      String note =
          "units that have nothing to make a vector from, and so cannot be found by one: "
              + done.empty();
      return new Annotator.Outcome(done.units(), done.empty() == 0 ? List.of() : List.of(note));
    };
  }
}
