package com.example.orders;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import java.security.Principal;
import java.sql.SQLException;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class StockController {
  private final Items items;
  private final UsersCounts counts;

  StockController(Items items, UsersCounts counts) {
    this.items = items;
    this.counts = counts;
  }

  @GetMapping("/items")
  String list(Model model) {
    model.addAttribute("items", items.all());
    return "items";
  }

  /** A POST, so that no link or prefetch can lock a record. */
  @PostMapping("/items/{number}/lock")
  String lock(@PathVariable int number, Principal user) throws SQLException {
    counts.start(user.getName(), number);
    return "redirect:/items/{number}";
  }

  @GetMapping("/items/{number}")
  String count(@PathVariable int number, Model model) throws SQLException {
    model.addAttribute("item", counts.show(number));
    return "count";
  }

  @PostMapping("/items/{number}")
  String save(@PathVariable int number, @RequestParam int counted, RedirectAttributes next)
      throws SQLException {
    try {
      Item saved = counts.save(number, counted);
      next.addFlashAttribute("done", "The count of " + saved.description() + " is saved.");
      return "redirect:/items";
    } catch (RuntimeException e) {
      // The lease goes on after a failure, so the user can try again.
      next.addFlashAttribute("refused", reasonFor(e));
      return "redirect:/items/{number}";
    }
  }

  @PostMapping("/items/{number}/unlock")
  String unlock(@PathVariable int number) throws SQLException {
    counts.end(number);
    return "redirect:/items";
  }

  @ExceptionHandler({Refusal.class, RecordException.class})
  String backToTheList(RuntimeException failure, RedirectAttributes next) {
    next.addFlashAttribute("refused", reasonFor(failure));
    return "redirect:/items";
  }

  private static String reasonFor(RuntimeException failure) {
    return Refusal.has(failure, Condition.JOB_ENDED)
        ? "The item is no longer locked for you. Count it again."
        : Refusal.reasonFor(failure);
  }
}
