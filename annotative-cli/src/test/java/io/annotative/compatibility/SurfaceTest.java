package io.annotative.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.annotative.Internal;
import io.annotative.internal.Values;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Shows, on versions of a sample type, that the checks of the API can fail. */
public class SurfaceTest {
  public interface Released {
    int LIMIT = 5;

    List<String> names(int count);

    default void close() {}

    @Internal
    default void shared(Values values) {}
  }

  public interface Grown {
    int LIMIT = 5;

    List<String> names(int count);

    default void close() {}

    default void flush() {}
  }

  public interface Shrunk {
    int LIMIT = 5;

    List<String> names(int count);
  }

  public interface Changed {
    int LIMIT = 6;

    List<CharSequence> names(int count);

    default void close() throws IOException {}
  }

  public interface Demanding {
    int LIMIT = 5;

    List<String> names(int count);

    void close();
  }

  public interface Leaking {
    List<Values> values();
  }

  public static class Open {
    protected void hook() {}
  }

  public static final class Closed {}

  @Test
  void additionsAndInternalMembersAreFree() {
    assertThat(broken(Released.class, Grown.class)).isEmpty();
  }

  @Test
  void aRemovedMemberIsFound() {
    assertThat(broken(Released.class, Shrunk.class)).containsExactly("public void close()");
  }

  @Test
  void aChangedTypeExceptionOrConstantIsFound() {
    assertThat(broken(Released.class, Changed.class))
        .containsExactly(
            "public java.util.List<String> names(int)",
            "public static final int LIMIT = 5",
            "public void close()");
  }

  @Test
  void whatBreaksASubtypeIsFound() {
    assertThat(broken(Released.class, Demanding.class))
        .containsExactly("can be extended by implementing [names/1]");
    assertThat(broken(Open.class, Closed.class))
        .containsExactly("can be extended by implementing []", "protected void hook()");
  }

  @Test
  void anInternalTypeLeaksUnlessItsUseIsMarked() {
    assertThat(Surface.leaks(new ClassFileImporter().importClasses(Released.class, Leaking.class)))
        .containsExactly(Leaking.class.getName() + ".values() exposes " + Values.class.getName());
  }

  private static List<String> broken(Class<?> before, Class<?> after) {
    return Baseline.broken(facts(before), facts(after));
  }

  private static List<String> facts(Class<?> type) {
    return Surface.facts(new ClassFileImporter().importClasses(type)).stream()
        .map(fact -> fact.substring(type.getName().length() + ": ".length()))
        .toList();
  }
}
