package com.example.orders;

import com.example.orders.Customers.Marked;
import dev.rlajdbc.Condition;
import dev.rlajdbc.Page;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class CustomerController {
  private final Customers customers;

  record Form(String bookmark, String name, String city) {}

  CustomerController(Customers customers) {
    this.customers = customers;
  }

  @GetMapping("/customers")
  String list(
      @RequestParam(defaultValue = "") String from,
      @RequestParam @Nullable String after,
      @RequestParam @Nullable String before,
      Model model) {
    Page page;
    if (after != null) {
      page = customers.pageAfter(after);
    } else if (before != null) {
      page = customers.pageBefore(before);
    } else {
      page = customers.pageFrom(from);
    }
    model.addAttribute("page", page);
    model.addAttribute("customers", page.records().stream().map(Customer::of).toList());
    return "customers";
  }

  @GetMapping("/customers/{number}")
  String edit(@PathVariable int number, Model model) {
    Marked stored = customers.read(number);
    Customer customer = stored.customer();
    model.addAttribute("customer", customer);
    model.addAttribute("form", new Form(stored.bookmark(), customer.name(), customer.city()));
    return "customer";
  }

  @PostMapping("/customers/{number}")
  String save(
      @PathVariable int number,
      @RequestParam String bookmark,
      @RequestParam String name,
      @RequestParam String city,
      Model model,
      RedirectAttributes next) {
    try {
      Customer saved = customers.save(bookmark, name, city);
      next.addFlashAttribute("done", saved.name() + " is saved.");
      return "redirect:/customers";
    } catch (RuntimeException e) {
      model.addAttribute("refused", Refusal.reasonFor(e));
      Marked stored = customers.read(number);
      // Only a user who has been told of a change may save over it.
      boolean told = Refusal.has(e, Condition.RECORD_CHANGED);
      model.addAttribute("customer", stored.customer());
      model.addAttribute("form", new Form(told ? stored.bookmark() : bookmark, name, city));
      return "customer";
    }
  }
}
