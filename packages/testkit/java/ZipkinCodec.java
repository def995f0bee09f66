import java.io.BufferedReader;
import java.io.FileReader;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import zipkin2.DependencyLink;
import zipkin2.Span;
import zipkin2.codec.DependencyLinkBytesDecoder;
import zipkin2.codec.DependencyLinkBytesEncoder;
import zipkin2.codec.SpanBytesDecoder;
import zipkin2.codec.SpanBytesEncoder;
import zipkin2.internal.Dependencies;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Zipkin's own codecs. Each line of the file is an operation and its input; all data is in hex. */
public class ZipkinCodec {
  public static void main(String[] args) throws Exception {
    HexFormat hex = HexFormat.of();
    try (BufferedReader lines = new BufferedReader(new FileReader(args[0], UTF_8))) {
      for (String line; (line = lines.readLine()) != null; ) {
        String[] words = line.split(" ");
        System.out.println(hex.formatHex(apply(words[0], hex.parseHex(words[1]))));
      }
    }
  }

  static byte[] apply(String operation, byte[] input) {
    return switch (operation) {
      case "span-to-thrift" -> SpanBytesEncoder.THRIFT.encode(SpanBytesDecoder.JSON_V2.decodeOne(input));
      case "spans-from-thrift" -> toJson(SpanBytesDecoder.THRIFT.decodeList(asThriftList(input)));
      case "spans-from-v1" -> toJson(SpanBytesDecoder.JSON_V1.decodeList(input));
      case "links-from-thrift" ->
          DependencyLinkBytesEncoder.JSON_V1.encodeList(Dependencies.fromThrift(ByteBuffer.wrap(input)).links());
      case "links-to-thrift" -> {
        // The day's midnight, as eight bytes, comes before the JSON.
        ByteBuffer buffer = ByteBuffer.wrap(input);
        long midnight = buffer.getLong();
        List<DependencyLink> links = DependencyLinkBytesDecoder.JSON_V1.decodeList(rest(buffer));
        yield rest(Dependencies.create(midnight, midnight, links).toThrift());
      }
      default -> throw new IllegalArgumentException(operation);
    };
  }

  static byte[] toJson(List<Span> spans) {
    return SpanBytesEncoder.JSON_V2.encodeList(spans);
  }

  static byte[] asThriftList(byte[] struct) {
    return ByteBuffer.allocate(5 + struct.length).put((byte) 12).putInt(1).put(struct).array();
  }

  static byte[] rest(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }
}
