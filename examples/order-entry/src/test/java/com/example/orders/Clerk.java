package com.example.orders;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jsoup.Connection;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;

/** A user with a browser: it keeps its cookies, follows links, and sends the page's own forms. */
final class Clerk {
  private final String site;
  private final Connection session =
      Jsoup.newSession().ignoreHttpErrors(true).header("Accept", "text/html").timeout(120_000);
  private Document page;
  private int status;

  Clerk(String site) {
    this.site = site;
  }

  Clerk signIn(String user) throws IOException {
    return open("/login").type("username", user).type("password", "demo").press("Sign in");
  }

  Clerk open(String path) throws IOException {
    return show(session.newRequest(site + path));
  }

  Clerk follow(String link) throws IOException {
    return show(session.newRequest(page.expectFirst("a:containsOwn(" + link + ")").absUrl("href")));
  }

  Clerk type(String field, Object value) {
    field(field).val(value.toString());
    return this;
  }

  /** Presses the first button with this text. */
  Clerk press(String text) throws IOException {
    Element button = page.expectFirst("button:containsOwn(" + text + ")");
    Connection form = ((FormElement) button.closest("form")).submit();
    return show(button.hasAttr("formaction") ? form.url(button.absUrl("formaction")) : form);
  }

  /** As another site could make the browser do: with the cookies, but with nothing of our page. */
  Clerk postBlindly(String path, Map<String, String> fields) throws IOException {
    return show(session.newRequest(site + path).method(Connection.Method.POST).data(fields));
  }

  /** Goes back to a page as it was, with what was typed into it. */
  Clerk backTo(Document earlier) {
    page = earlier;
    return this;
  }

  Document page() {
    return page;
  }

  int status() {
    return status;
  }

  Element field(String name) {
    return page.expectFirst("input[name='" + name + "']");
  }

  String done() {
    return page.select(".done").text();
  }

  String refused() {
    return page.select(".refused").text();
  }

  /** Of the page's table, counted from 1. */
  List<String> column(int number) {
    return page.select("td:nth-child(" + number + ")").eachText();
  }

  private Clerk show(Connection request) throws IOException {
    Connection.Response response = request.execute();
    status = response.statusCode();
    page = response.parse();
    return this;
  }
}
