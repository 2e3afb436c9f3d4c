using System.Net;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;

namespace ShelterNet.Server.Web.Guards;

/// <summary>
/// How often anyone may ask, by the real clock, checked before a body is read. Whoever has a key is counted by it,
/// so a flood from the same address, as behind a proxy, does not shut out operators or staff.
/// </summary>
internal static class RateLimits
{
    public const int RequestsASecond = 100;
    public const int RequestsAtOnce = 500;
    public const int GuessesAMinute = 10;
    public const int LookUpsAMinute = 120;

    /// <summary>For a route that checks a password or the first-run code.</summary>
    public const string Guess = "guess";

    /// <summary>For a route that looks a person up by their code.</summary>
    public const string LookUp = "look-up";

    /// <summary>For uploads and exports, which take turns so that their memory does not add up.</summary>
    public const string Heavy = "heavy";

    public static void Configure(RateLimiterOptions options)
    {
        options.GlobalLimiter = PartitionedRateLimiter.CreateChained(
            PartitionedRateLimiter.Create<HttpContext, string>(context => Admission.IsTerminals(context.Request)
                ? RateLimitPartition.GetNoLimiter("")
                : RateLimitPartition.GetTokenBucketLimiter(
                    Sender(context), _ => new() { TokenLimit = RequestsAtOnce, TokensPerPeriod = RequestsASecond, ReplenishmentPeriod = TimeSpan.FromSeconds(1) })),

            // Hashing a password takes a core, so guesses from many addresses together get only one.
            PartitionedRateLimiter.Create<HttpContext, string>(context => context.GetEndpoint()?.Metadata.GetMetadata<EnableRateLimitingAttribute>()?.PolicyName == Guess
                ? OneAtATime(Guess, waiting: 50)
                : RateLimitPartition.GetNoLimiter("")));
        options.AddPolicy(Guess, context => EachMinute(Address(context), GuessesAMinute));
        options.AddPolicy(LookUp, context => EachMinute(Sender(context), LookUpsAMinute));
        options.AddPolicy(Heavy, context => Caller.Of(context).Role == Role.Operator ? OneAtATime(Heavy, waiting: 4) : RateLimitPartition.GetNoLimiter(""));
        options.OnRejected = (rejected, _) =>
        {
            int seconds = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out TimeSpan wait) ? (int)Math.Ceiling(wait.TotalSeconds) : 1;
            rejected.HttpContext.Response.Headers.RetryAfter = $"{seconds}";
            throw new RefusalException(StatusCodes.Status429TooManyRequests, "too_often", $"Too many requests. Try again in {seconds} s.");
        };
    }

    private static string Sender(HttpContext context) => Caller.Of(context).Key is { } key ? $"key {key.Number}" : Address(context);

    // One IPv6 subscriber has a whole /64 to choose from.
    private static string Address(HttpContext context) => (context.Connection.RemoteIpAddress ?? IPAddress.None) is var address && address.IsIPv4MappedToIPv6
        ? Convert.ToHexString(address.MapToIPv4().GetAddressBytes())
        : Convert.ToHexString([.. address.GetAddressBytes().Take(8)]);

    private static RateLimitPartition<string> EachMinute(string sender, int most) =>
        RateLimitPartition.GetFixedWindowLimiter(sender, _ => new() { PermitLimit = most, Window = TimeSpan.FromMinutes(1) });

    private static RateLimitPartition<string> OneAtATime(string name, int waiting) =>
        RateLimitPartition.GetConcurrencyLimiter(name, _ => new() { PermitLimit = 1, QueueLimit = waiting });
}
