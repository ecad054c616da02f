package dev.bundledoctor.cli.testing;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;

/** The schemas in {@code docs/schemas}. */
public final class Schemas {
    private Schemas() {}

    public static List<?> violations(String schema, String json) {
        SchemaRegistry schemas = SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_7,
                registry -> registry.schemas(address -> App.read(
                        Run.PROJECT.resolve("docs/schemas/" + address.substring(address.lastIndexOf('/') + 1)))));
        return schemas.getSchema(SchemaLocation.of("file:///schemas/" + schema + ".schema.json"))
                .validate(json, InputFormat.JSON);
    }
}
