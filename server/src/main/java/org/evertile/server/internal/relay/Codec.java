package org.evertile.server.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.Homebound;
import org.jspecify.annotations.Nullable;

/**
 * Turns letters into bytes and back, by the declarations of their records. So a new message needs no code here, and one
 * that cannot cross is found when the codec is made. Only the types that the mail is sealed to can ever be read.
 * Immutable.
 */
public final class Codec {
    private final Map<Class<?>, Form> forms = new HashMap<>(Form.PLAIN);
    private final Form letters = formOf(Letter.class);

    /** Nodes understand each other if this is equal. */
    public String fingerprint() {
        return UUID.nameUUIDFromBytes(letters.layout().getBytes(UTF_8))
                .toString()
                .substring(0, 8);
    }

    void write(Batch out, Letter letter) {
        letters.write(out, letter);
    }

    Letter read(Batch in) {
        return (Letter) letters.read(in);
    }

    private Form formOf(Type type) {
        if (type instanceof ParameterizedType generic) {
            List<Form> parts = Stream.of(generic.getActualTypeArguments())
                    .map(this::formOf)
                    .toList();
            if (generic.getRawType() == List.class) {
                return Form.ofList(parts.get(0));
            } else if (generic.getRawType() == Map.class) {
                return Form.ofMap(parts.get(0), parts.get(1));
            }
        } else if (type instanceof Class<?> raw) {
            Class<?> boxed = MethodType.methodType(raw).wrap().returnType();
            Form form = forms.containsKey(boxed) ? forms.get(boxed) : derive(boxed);
            forms.put(boxed, form);
            return form;
        }
        throw cannotCross(type);
    }

    private Form derive(Class<?> type) {
        if (type.isEnum()) {
            return Form.ofEnum(type.getEnumConstants());
        } else if (type.isSealed()) {
            return ofChoice(type);
        } else if (type.isRecord()) {
            // A frame goes to each of a node's gateways that watch, and crosses once for them all.
            return Frame.class.isAssignableFrom(type) ? ofRecord(type).shared() : ofRecord(type);
        }
        throw cannotCross(type);
    }

    private Form ofChoice(Class<?> sealed) {
        List<Class<?>> types = leaves(sealed)
                .distinct()
                .sorted(Comparator.comparing(Class::getName))
                .toList();
        List<Form> choices = types.stream().map(this::formOf).toList();
        return new Form(
                layoutOf(choices),
                (out, value) -> {
                    int choice = types.indexOf(value.getClass());
                    out.writeNumber(choice);
                    choices.get(choice).write(out, value);
                },
                in -> choices.get(in.readInt()).read(in));
    }

    private static Stream<Class<?>> leaves(Class<?> type) {
        if (Homebound.class.isAssignableFrom(type)) {
            return Stream.empty();
        }
        return type.isSealed() ? Stream.of(type.getPermittedSubclasses()).flatMap(Codec::leaves) : Stream.of(type);
    }

    /** A bit for each field that is null, and then the others. */
    private Form ofRecord(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        List<Form> fields =
                Stream.of(components).map(each -> formOf(each.getGenericType())).toList();
        var parts = new Parts(type);
        return new Form(
                type.getSimpleName() + layoutOf(fields),
                (out, record) -> {
                    @Nullable Object[] values = parts.of(record);
                    long nulls = 0;
                    for (int i = 0; i < values.length; i++) {
                        nulls |= values[i] == null ? 1L << i : 0;
                    }
                    out.writeNumber(nulls);
                    for (int i = 0; i < values.length; i++) {
                        Object value = values[i];
                        if (value != null) {
                            fields.get(i).write(out, value);
                        }
                    }
                },
                in -> {
                    long nulls = in.readNumber();
                    var values = new Object[fields.size()];
                    for (int i = 0; i < values.length; i++) {
                        if ((nulls & 1L << i) == 0) {
                            values[i] = fields.get(i).read(in);
                        }
                    }
                    return parts.assemble(values);
                });
    }

    private static String layoutOf(List<Form> forms) {
        return forms.stream().map(Form::layout).collect(Collectors.joining(", ", "(", ")"));
    }

    private static IllegalStateException cannotCross(Type type) {
        return new IllegalStateException("Mail that holds a " + type.getTypeName()
                + " cannot cross to another node. Use plain values, or make it Homebound.");
    }
}
