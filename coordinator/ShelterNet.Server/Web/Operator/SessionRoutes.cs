using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using ShelterNet.Server.Access;
using ShelterNet.Server.Web.Demo;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web.Operator;

/// <summary>First run, signing in and out, and changing the password.</summary>
internal static class SessionRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/session", (HttpContext context, Caller caller, FirstRun firstRun) =>
                new Session(caller.Role, caller.Name, caller.Key?.Shelter, firstRun.IsDue, !Caller.IsLocal(context), context.RequestServices.GetService<DemoRemote>() is not null))
            .OpenTo(Role.Public).WithSummary("Who the caller is, and whether a password has yet to be set");
        routes.MapPost("/first-run", SetFirstPassword)
            .OpenTo(Role.Public).RequireRateLimiting(RateLimits.Guess).WithSummary("Set the first password: from the coordinator's own machine, or with the code that it printed");
        routes.MapPost("/session", (SignIn given, HttpContext context, Keyring keyring) =>
        {
            string name = Keyring.CheckName(given.Name);
            Check(given.Password, keyring);
            Start(context, keyring, name);
        }).OpenTo(Role.Public).RequireRateLimiting(RateLimits.Guess).WithSummary("Sign in. Actions are logged under the name given");
        routes.MapDelete("/session", (HttpContext context, Caller caller, Keyring keyring) =>
        {
            context.Response.Cookies.Delete(Caller.CookieName(context));
            if (caller.Key is { } key)
            {
                keyring.EndSession(key);
            }
        }).WithSummary("Sign out");
        routes.MapPut("/password", ChangePassword).RequireRateLimiting(RateLimits.Guess).WithSummary("Change the password, which signs every other operator out");
    }

    private static void SetFirstPassword(FirstPassword given, HttpContext context, Keyring keyring, FirstRun firstRun)
    {
        var alreadySet = new RefusalException(StatusCodes.Status409Conflict, "password_set", "The password has already been set. Sign in with it.");
        if (!firstRun.IsDue)
        {
            throw alreadySet;
        }

        if (!Caller.IsLocal(context) && !firstRun.IsCode(given.Code))
        {
            throw new RefusalException(StatusCodes.Status403Forbidden, "wrong_code", "That is not the code that the coordinator printed when it started.");
        }

        var (name, hash) = (Keyring.CheckName(given.Name), OperatorPassword.Hash(given.Password));
        if (!keyring.SetPassword(hash, name, first: true))
        {
            throw alreadySet;
        }

        Start(context, keyring, name);
    }

    private static void ChangePassword(PasswordChange given, HttpContext context, Keyring keyring, Caller caller)
    {
        Check(given.Current, keyring);
        keyring.SetPassword(OperatorPassword.Hash(given.Password), caller.Name);
        if (caller.Key?.Kind == KeyKind.Session)
        {
            Start(context, keyring, caller.Name);
        }
    }

    private static void Check(string password, Keyring keyring)
    {
        if (!OperatorPassword.Matches(password, keyring.StoredPassword()))
        {
            throw new RefusalException(StatusCodes.Status403Forbidden, "wrong_password", "That is not the password.");
        }
    }

    private static void Start(HttpContext context, Keyring keyring, string name) => context.Response.Cookies.Append(
        Caller.CookieName(context),
        keyring.StartSession(name),
        new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Strict, Secure = context.Request.IsHttps, MaxAge = Keyring.SessionLasts });

    /// <param name="Shelter">The number of a staff key's shelter.</param>
    /// <param name="NeedsCode">Whether first run, from here, would need the printed code.</param>
    private sealed record Session(Role Role, string Name, int? Shelter, bool FirstRun, bool NeedsCode, bool Demo);

    private sealed record FirstPassword(string Name, string Password, string? Code = null);

    private sealed record SignIn(string Name, string Password);

    private sealed record PasswordChange(string Current, string Password);
}
