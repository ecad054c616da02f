package dev.bundledoctor.rules.internal.advice;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rules.internal.support.Graphs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rewrites the imports of one of the user's barrel files to name the files behind it. */
public final class BarrelBypass {
    /** Where a barrel's export comes from, as the barrel asks for it. */
    private record Origin(String request, String name) {}

    private final BundleModule barrel;
    private final Map<String, Origin> origins = new HashMap<>();

    private BarrelBypass(BundleModule barrel) {
        this.barrel = barrel;
        OwnScript.of(barrel).stream()
                .flatMap(script -> script.uses().stream())
                .map(OwnScript.Use::statement)
                .filter(statement -> statement.kind() == Js.Import.Kind.REEXPORT)
                .forEach(this::read);
    }

    /** The barrel only goes with the last import of it, so this returns edits for all or for none. */
    public static List<Suggestion.Fix> edits(BundleModule barrel) {
        BarrelBypass bypass = new BarrelBypass(barrel);
        List<Optional<Suggestion.Fix>> edits = Graphs.liveImporters(barrel).stream()
                .flatMap(edge -> {
                    List<OwnScript.Use> uses = edge.from().isOwnCode()
                                    && edge.to().equals(barrel)
                            ? OwnScript.of(edge.from()).stream()
                                    .flatMap(script -> script.uses().stream())
                                    .filter(use -> use.statement().request().equals(edge.request()))
                                    .toList()
                            : List.of();
                    return uses.isEmpty()
                            ? Stream.of(Optional.<Suggestion.Fix>empty())
                            : uses.stream().map(bypass::edit);
                })
                .toList();
        return edits.contains(Optional.empty())
                ? List.of()
                : edits.stream().map(Optional::orElseThrow).distinct().toList();
    }

    private void read(Js.Import reexport) {
        for (Js.Binding binding : reexport.bindings()) {
            if (binding.local().equals("*")) {
                barrel.dependencies().stream()
                        .filter(edge -> edge.request().equals(reexport.request()))
                        .flatMap(edge -> OwnScript.of(edge.to()).stream())
                        .flatMap(target -> target.file().exports().stream())
                        .filter(export -> !export.name().equals("default"))
                        .forEach(export ->
                                origins.putIfAbsent(export.name(), new Origin(reexport.request(), export.name())));
            } else if (!binding.imported().equals("*")) {
                origins.put(binding.local(), new Origin(reexport.request(), binding.imported()));
            }
        }
    }

    private Optional<Suggestion.Fix> edit(OwnScript.Use use) {
        List<Js.Binding> bindings = use.statement().bindings();
        if (use.statement().kind() != Js.Import.Kind.STATIC
                || bindings.isEmpty()
                || use.takesTypes()
                || !bindings.stream()
                        .allMatch(binding ->
                                !binding.imported().equals("*") && origins.containsKey(binding.imported()))) {
            return Optional.empty();
        }
        Map<String, List<String>> byRequest = new LinkedHashMap<>();
        List<String> lines = new ArrayList<>();
        for (Js.Binding binding : bindings) {
            Origin origin = requireNonNull(origins.get(binding.imported()));
            String request = onward(use.statement().request(), origin.request());
            if (origin.name().equals("default")) {
                lines.add(use.restyled(binding.local(), request));
            } else {
                byRequest
                        .computeIfAbsent(request, unused -> new ArrayList<>())
                        .add(
                                origin.name().equals(binding.local())
                                        ? origin.name()
                                        : origin.name() + " as " + binding.local());
            }
        }
        byRequest.forEach((request, names) -> lines.add(use.restyled("{ " + String.join(", ", names) + " }", request)));
        return Optional.of(use.replacedBy(lines));
    }

    /** Joins the request for the barrel, which may be an alias or name only its folder, with one that the barrel makes. */
    private String onward(String toBarrel, String fromBarrel) {
        if (!fromBarrel.startsWith(".")) {
            return fromBarrel;
        }
        String file = barrel.path().replaceAll(".*/|\\.\\w+$", "");
        String folder = toBarrel.replaceFirst("/$", "").replaceFirst("/" + Pattern.quote(file) + "(\\.\\w+)?$", "");
        return (folder + "/" + fromBarrel.replaceFirst("^\\./", "")).replaceFirst("/(?!\\.)[^/]+/\\.\\./", "/");
    }
}
