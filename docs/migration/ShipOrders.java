import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import shop.Openord;

/** Ships a customer's open orders, the earliest due first. */
public class ShipOrders {
  public static void main(String[] args) throws SQLException {
    int customer = Integer.parseInt(args[1]);
    try (Connection connection = DriverManager.getConnection(args[0]);
        Program program = connection.unwrap(Job.class).program("SHIP")) {
      RecordFile orders = program.open("OPENORD", OpenMode.UPDATE);
      orders.setll(customer);
      while (orders.reade(customer)) {
        Openord order = orders.getRecord(Openord.class);
        orders.set("STATUS", "S").update();
        System.out.println("Shipped " + order.orderNumber() + ", worth " + order.total());
      }
    }
  }
}
