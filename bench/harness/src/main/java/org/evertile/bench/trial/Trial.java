package org.evertile.bench.trial;

/** What one run is of. */
public record Trial(Contender contender, Scene scene, int players) {
    public String name() {
        return contender + "-" + scene + "-" + players;
    }

    /** Weighing takes a full collection, which the other runs should not have behind them. */
    boolean weighsMemory() {
        return contender == Contender.EVERTILE && scene == Scene.SPREAD && (players == 300 || players == 3000);
    }
}
