package dev.rlajdbc.internal.engine;

/**
 * One of several locks that are asked for at once.
 *
 * @param keep false for a lock that must merely be free, and is given back when all are granted
 */
public record WantedLock(LockName name, LockMode mode, boolean keep) {}
