using System.Globalization;
using System.Text;
using ShelterNet.Server.Rules.Attention;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Monitoring;

/// <summary>Counts for Prometheus, in its text format. They are totals for the city, and name no shelter.</summary>
internal sealed class Metrics
{
    private static readonly double[] BucketSeconds = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 10, double.PositiveInfinity];

    private readonly Lock _gate = new();
    private readonly long[] _storedWithin = new long[BucketSeconds.Length];
    private double _storeSeconds;
    private double _lastSolveSeconds;
    private long _refused;
    private long _solves;
    private long _failedSolves;
    private long _plansSent;

    public void ReportStored(TimeSpan took)
    {
        lock (_gate)
        {
            _storedWithin[Array.FindIndex(BucketSeconds, bound => took.TotalSeconds <= bound)]++;
            _storeSeconds += took.TotalSeconds;
        }
    }

    public void ReportRefused() => Interlocked.Increment(ref _refused);

    public void PlansSent(int count) => Interlocked.Add(ref _plansSent, count);

    public void Solved(TimeSpan took) => (_solves, _lastSolveSeconds) = (_solves + 1, took.TotalSeconds);

    public void SolveFailed() => _failedSolves++;

    /// <param name="withHidden">
    /// False for a reader who could otherwise subtract the public feed from the totals.
    /// </param>
    public string Write(City city, CityOutlook outlook, bool healthy, bool withHidden)
    {
        ILookup<bool, ShelterRecord> shown = city.Shelters.ToLookup(shelter => withHidden || !shelter.Listing.Hidden);
        long missingAtHidden = shown[false].Sum(shelter => OpeningAdvice.Overflow(shelter, outlook));
        long seatsMissing = Math.Max(0, outlook.SeatsMissing - missingAtHidden);
        var text = new StringBuilder();
        void Head(string name, string type, string help) => text.Append(CultureInfo.InvariantCulture, $"# HELP shelternet_{name} {help}\n# TYPE shelternet_{name} {type}\n");
        void Value(string name, double value) => text.Append(CultureInfo.InvariantCulture, $"shelternet_{name} {value}\n");
        void One(string name, string type, string help, double value)
        {
            Head(name, type, help);
            Value(name, value);
        }

        One("healthy", "gauge", "1 when /healthz finds nothing wrong.", healthy ? 1 : 0);
        Head("terminals", "gauge", "Enrolled terminals, by whether they are being heard.");
        ILookup<Contact, Door> terminals = city.Terminals.Where(door => !door.IsRevoked)
            .ToLookup(door => door.ContactAt(city.Now.Ms));
        foreach (Contact contact in Enum.GetValues<Contact>())
        {
            Value($"terminals{{contact=\"{contact.ToString().ToLowerInvariant()}\"}}", terminals[contact].Count());
        }

        One("terminals_behind", "gauge", "Reporting terminals that do not hold their newest plan.", terminals[Contact.Reporting].Count(door => !door.HoldsNewestPlan));
        long inside = shown[true].Sum(shelter => (long)shelter.Occupancy);
        One("people_inside", "gauge", "Occupancy of the shelters.", inside);
        One("seats_missing", "gauge", "People expected beyond the seats that they can reach.", seatsMissing);
        One("reports_refused_total", "counter", "Messages that were not valid reports.", _refused);
        One("plans_sent_total", "counter", "Plans handed to the broker.", _plansSent);
        One("solves_total", "counter", "Solves that finished.", _solves);
        One("solves_failed_total", "counter", "Solves that failed, leaving the last plans in force.", _failedSolves);
        One("last_solve_seconds", "gauge", "How long the last solve took.", _lastSolveSeconds);
        One("memory_bytes", "gauge", "The working set of the process.", Environment.WorkingSet);
        Head("report_store_seconds", "histogram", "From a report's arrival until it is on disk.");
        lock (_gate)
        {
            long within = 0;
            foreach (var (bound, count) in BucketSeconds.Zip(_storedWithin))
            {
                Value($"report_store_seconds_bucket{{le=\"{(double.IsFinite(bound) ? bound.ToString(CultureInfo.InvariantCulture) : "+Inf")}\"}}", within += count);
            }

            Value("report_store_seconds_sum", _storeSeconds);
            Value("report_store_seconds_count", within);
        }

        return text.ToString();
    }
}
