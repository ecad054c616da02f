package dev.bundledoctor.internal.check.history;

import java.util.Collection;

/** One page or entry, as it is followed from commit to commit. */
public record Track(String app, String build, String name, boolean isPage) {
    /** Returns its name among others, with as much of the app and the build as tells them apart. */
    public String labelAmong(Collection<Track> all) {
        boolean hasSiblings = all.stream().anyMatch(other -> other.app.equals(app) && !other.build.equals(build));
        boolean hasApps = all.stream().anyMatch(other -> !other.app.equals(app));
        return ((hasApps ? app + " " : "") + name + (hasSiblings && !build.isEmpty() ? " [" + build + "]" : ""))
                .strip();
    }
}
