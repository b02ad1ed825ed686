package dev.rlajdbc.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Passes connections on loopback to a server, and holds each request back as a network would.
 * Closing it ends none of those that are open.
 */
final class Relay implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());

  Relay(InetSocketAddress server, Duration delay) throws IOException {
    start(() -> accept(server, delay));
  }

  String host() {
    return listener.getInetAddress().getHostAddress();
  }

  int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void accept(InetSocketAddress server, Duration delay) {
    try (listener) {
      while (!listener.isClosed()) {
        Socket near = listener.accept();
        Socket far = new Socket(server.getAddress(), server.getPort());
        start(() -> copy(near, far, delay));
        start(() -> copy(far, near, Duration.ZERO));
      }
    } catch (IOException closed) {
      // A client that still wants to connect reports the failure.
    }
  }

  private static void copy(Socket from, Socket to, Duration delay) {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      InputStream in = from.getInputStream();
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        long due = System.nanoTime() + delay.toNanos();
        while (System.nanoTime() < due) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException closed) {
      // One side has gone, and the other is closed with it.
    }
  }

  private static void start(Runnable work) {
    Thread thread = new Thread(work, "relay");
    thread.setDaemon(true);
    thread.start();
  }
}
