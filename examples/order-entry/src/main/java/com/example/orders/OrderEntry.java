package com.example.orders;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.event.EventListener;

@SpringBootApplication
public class OrderEntry {
  public static void main(String[] args) {
    SpringApplication.run(OrderEntry.class, args);
  }

  @EventListener
  void sayWhere(WebServerInitializedEvent started) {
    System.out.printf("Order entry is at http://127.0.0.1:%d/%n", started.getWebServer().getPort());
  }
}
