package io.annotative.plugins.elasticsearch;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.store.FsDirectoryFactory;

/**
 * Maps the files of our format that are read at random. The host's {@code hybridfs} maps only the
 * extensions that it knows, and would make a system call for nearly every look-up in ours.
 */
final class MappingDirectory extends FilterDirectory {
  private static final Set<String> MAPPED = Set.of("anl", "anc");

  private final MMapDirectory mapped;

  private MappingDirectory(Directory hybrid, List<String> preloaded) throws IOException {
    super(hybrid);
    FSDirectory files = (FSDirectory) unwrap(hybrid);
    this.mapped = new MMapDirectory(files.getDirectory(), NoLockFactory.INSTANCE);
    mapped.setPreload(
        (name, context) -> preloaded.contains("*") || preloaded.contains(extension(name)));
  }

  /** Wraps an index's directories. Those of any other store type stay as they are. */
  static void install(IndexModule index) {
    Settings settings = index.getSettings();
    if (!settings.getAsBoolean(RoutingEngines.STATELESS, false)) {
      List<String> preloaded = IndexModule.INDEX_STORE_PRE_LOAD_SETTING.get(settings);
      index.setDirectoryWrapper(
          (host, shard) ->
              FsDirectoryFactory.isHybridFs(host) ? new MappingDirectory(host, preloaded) : host);
    }
  }

  private static String extension(String name) {
    String extension = IndexFileNames.getExtension(name);
    return extension == null ? "" : extension;
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    if (!MAPPED.contains(extension(name))) {
      return in.openInput(name, context);
    }
    // This throws if the file is waiting to be deleted, which only the host's directory knows.
    in.fileLength(name);
    return mapped.openInput(name, context);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(in, mapped);
  }
}
