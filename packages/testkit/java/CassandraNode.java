import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.util.List;
import org.apache.cassandra.gms.FailureDetector;
import org.apache.cassandra.gms.Gossiper;
import org.apache.cassandra.locator.InetAddressAndPort;
import org.apache.cassandra.service.CassandraDaemon;
import org.apache.cassandra.service.StorageService;

/** Cassandra, with two of nodetool's switches on a port: nodetool itself takes seconds to start. */
public class CassandraNode {
  public static void main(String[] args) throws Exception {
    CassandraDaemon.main(new String[0]);
    StorageService node = StorageService.instance;
    HttpServer server = HttpServer.create(new InetSocketAddress(args[0], Integer.parseInt(args[1])), 0);
    on(server, "/leave", () -> {
      node.stopNativeTransport(true);
      node.stopGossiping();
    });
    on(server, "/rejoin", () -> {
      node.startGossiping();
      node.startNativeTransport();
    });
    server.createContext("/live", exchange -> {
      // The query names those that are down. Left to itself, a node can take 20 s to miss one.
      String down = exchange.getRequestURI().getQuery();
      for (InetAddressAndPort peer : Gossiper.instance.getLiveMembers()) {
        if (down != null && List.of(down.split(",")).contains(peer.getHostAddress(false))) {
          FailureDetector.instance.forceConviction(peer);
        }
      }
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(String.valueOf(node.getLiveNodes().size()).getBytes());
      exchange.close();
    });
    server.start();
  }

  static void on(HttpServer server, String path, Runnable action) {
    server.createContext(path, exchange -> {
      action.run();
      exchange.sendResponseHeaders(204, -1);
      exchange.close();
    });
  }
}
