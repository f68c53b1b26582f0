package org.evertile.protocol.internal.wire;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.evertile.protocol.message.ClientMessage.DeleteAccount;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.ClientMessage.SetPassword;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.Password;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.junit.jupiter.api.Test;

class SecretsTest {
    private static final String SECRET = "open sesame";

    @Test
    void aMessageThatIsLoggedShowsNoTokenOrPassword() {
        String shown = List.of(
                        new Join(
                                "Ada",
                                SECRET,
                                List.of(),
                                new Operator(SECRET, false, null),
                                new Password(SECRET, true)),
                        new SetPassword(SECRET, SECRET),
                        new DeleteAccount(SECRET),
                        new Welcome(1, "Ada", SECRET, 0, 0, 60, 6, 2, 48))
                .toString();

        assertFalse(shown.contains(SECRET), shown);
    }
}
