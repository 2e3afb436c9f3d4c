// A schedule counts in steps; people count in dates. Step 0 begins on the request's first day.
const dayMs = 86_400_000;

// At noon, so that no change of daylight saving moves it to another day.
const noonOf = date => new Date(`${date}T12:00`).getTime();

export const dateOfStep = (request, step) => noonOf(request.starts_on) + step * request.step_days * dayMs;

/** The step in which a date falls. */
export const stepOfDate = (request, date) => Math.floor(Math.round((noonOf(date) - noonOf(request.starts_on)) / dayMs) / request.step_days);

/** As a date field spells it. */
export const plainDate = time => new Date(time).toLocaleDateString('sv');
