// A schedule counts in steps; people count in dates. Step 0 begins on the request's first day.
const dayMs = 86_400_000;

// At noon, so that no change of daylight saving moves it to another day.
const noonOf = date => new Date(`${date}T12:00`).getTime();

export const dateOfStep = (request, step) => noonOf(request.starts_on) + step * request.step_days * dayMs;

/** The step in which a date falls. */
const stepOfDate = (request, date) => Math.floor(Math.round((noonOf(date) - noonOf(request.starts_on)) / dayMs) / request.step_days);

/** The day that a pin has come to mean: one kept open lasts out its step, and one announced closes as the next begins. */
export const dateOfPin = (request, { kind, step }) => kind === 'reopen_by' ? dateOfStep(request, step) : dateOfStep(request, step + 1) - (kind === 'announced' ? 0 : dayMs);

export const stepOfPin = (request, { kind, date }) => stepOfDate(request, date) - (kind === 'announced' ? 1 : 0);

/** As a date field spells it. */
export const plainDate = time => new Date(time).toLocaleDateString('sv');
