import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.cassandra.db.*;
import org.apache.cassandra.db.partitions.PartitionUpdate;
import org.apache.cassandra.db.rows.*;
import org.apache.cassandra.io.sstable.*;
import org.apache.cassandra.io.sstable.format.big.BigFormat;
import org.apache.cassandra.io.util.File;
import org.apache.cassandra.schema.*;
import org.apache.cassandra.utils.TimeUUID;

/**
 * Writes rows to one SSTable, as inserts and a full compaction would, at a fraction of their cost.
 *
 * <p>Arguments: folder, keyspace, table, about how many partitions, the columns with commas between
 * (the primary key first), the CREATE TABLE, and each CREATE TYPE. Standard input has the rows in
 * token order, each value after its length as in Cassandra's protocol.
 */
public class WriteSSTable {
  private static final long NOW_S = System.currentTimeMillis() / 1000;
  private static long timestamp = NOW_S * 1_000_000;

  public static void main(String[] args) throws IOException {
    List<String> names = List.of(args[4].split(","));
    TableMetadataRef ref = declare(args, names);
    TableMetadata table = ref.get();
    RegularAndStaticColumns columns = table.regularAndStaticColumns();
    // By default Cassandra 5 keeps to the format of 4, and passes over any newer file in silence.
    var descriptor = new Descriptor(
        "nb", new File(args[0]), args[1], args[2], new SequenceBasedSSTableId(1), BigFormat.getInstance());
    var header = new SerializationHeader(true, table, columns, new EncodingStats(timestamp, NOW_S, 0));
    var writer = SSTableTxnWriter.create(
        ref, descriptor, Long.parseLong(args[3]), 0, null, false, header, List.of(), null);

    var input = new DataInputStream(new BufferedInputStream(System.in, 1 << 16));
    PartitionUpdate.Builder partition = null;
    for (ByteBuffer[] values; (values = readRow(input, names.size())) != null; ) {
      if (partition == null || !partition.partitionKey().getKey().equals(values[0])) {
        if (partition != null) writer.append(partition.build().unfilteredIterator());
        partition = new PartitionUpdate.Builder(table, values[0], columns, 16);
      }
      partition.add(toRow(table, names, values));
    }
    if (partition != null) writer.append(partition.build().unfilteredIterator());
    writer.finish(false);
    System.exit(0);
  }

  /** Cassandra's own offline writer is too slow to write with, but it can set up the schema. */
  private static TableMetadataRef declare(String[] args, List<String> names) {
    String marks = "?" + ",?".repeat(names.size() - 1);
    var builder = CQLSSTableWriter.builder().inDirectory(args[0]).sorted().forTable(args[5]);
    for (String type : Arrays.copyOfRange(args, 6, args.length)) builder.withType(type);
    builder.using("INSERT INTO %s.%s (%s) VALUES (%s)".formatted(args[1], args[2], args[4], marks)).build();
    return Schema.instance.getTableMetadataRef(args[1], args[2]);
  }

  private static ByteBuffer[] readRow(DataInputStream input, int count) throws IOException {
    input.mark(1);
    if (input.read() < 0) return null;
    input.reset();
    var values = new ByteBuffer[count];
    for (int index = 0; index < count; index++) {
      byte[] bytes = new byte[input.readInt()];
      input.readFully(bytes);
      values[index] = ByteBuffer.wrap(bytes);
    }
    return values;
  }

  private static Row toRow(TableMetadata table, List<String> names, ByteBuffer[] values) {
    timestamp++;
    Row.Builder row = BTreeRow.sortedBuilder();
    row.newRow(Clustering.make(Arrays.copyOfRange(values, 1, 1 + table.clusteringColumns().size())));
    row.addPrimaryKeyLivenessInfo(LivenessInfo.create(timestamp, NOW_S));
    for (ColumnMetadata column : table.regularColumns()) {
      ByteBuffer value = values[names.indexOf(column.name.toString())];
      if (column.isComplex()) addList(row, column, value);
      else row.addCell(BufferCell.live(column, timestamp, value));
    }
    return row.build();
  }

  /** An inserted list is a tombstone and a cell for each item, which is what makes it slow to read. */
  private static void addList(Row.Builder row, ColumnMetadata column, ByteBuffer list) {
    row.addComplexDeletion(column, DeletionTime.build(timestamp - 1, NOW_S));
    for (int left = list.getInt(); left > 0; left--) {
      int length = list.getInt();
      var path = CellPath.create(ByteBuffer.wrap(TimeUUID.Generator.nextTimeUUIDAsBytes()));
      row.addCell(BufferCell.live(column, timestamp, list.slice(list.position(), length), path));
      list.position(list.position() + length);
    }
  }
}
