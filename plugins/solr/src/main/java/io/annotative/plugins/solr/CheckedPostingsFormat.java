package io.annotative.plugins.solr;

import io.annotative.codec.AnnotativePostingsFormat;
import io.annotative.codec.internal.LuceneVersions;
import java.io.IOException;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.Version;
import org.apache.solr.client.api.util.SolrVersion;

/**
 * The annotative postings format as Solr finds it. Solr has no installer to compare versions, and
 * loading Lucene's formats is all that it does with a jar as it starts. So the check is here.
 */
public final class CheckedPostingsFormat extends PostingsFormat {
  private static final int MAJOR = 9;
  private static final int FIRST_MINOR = 9;

  private final PostingsFormat format;

  /**
   * Makes the format.
   *
   * @throws IllegalStateException if the plugin does not work on this Solr
   */
  public CheckedPostingsFormat() {
    super(AnnotativePostingsFormat.NAME);
    SolrVersion solr = SolrVersion.LATEST;
    if (solr.getMajorVersion() != MAJOR || solr.getMinorVersion() < FIRST_MINOR) {
      throw new IllegalStateException(
          "The Annotative plugin needs Solr 9.9 or a later 9.x, which have Lucene 9.12. This is"
              + (" Solr " + solr + " with Lucene " + Version.LATEST + ".")
              + " Use such a version, or remove annotative-solr's jar.");
    }
    LuceneVersions.checkFormat();
    this.format = new AnnotativePostingsFormat();
  }

  @Override
  public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    return format.fieldsConsumer(state);
  }

  @Override
  public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    return format.fieldsProducer(state);
  }
}
