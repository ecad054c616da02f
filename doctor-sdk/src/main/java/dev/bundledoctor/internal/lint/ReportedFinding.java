package dev.bundledoctor.internal.lint;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import java.util.List;

record ReportedFinding(
        RuleMeta<?> rule,
        Severity severity,
        Build build,
        ReportData data,
        String fingerprint,
        List<BuildError> replaced)
        implements Finding {}
