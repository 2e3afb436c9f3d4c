using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Server.State;
using ShelterNet.Server.Terminals;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web.Operator;

/// <summary>The address that goes into terminals and staff cards.</summary>
internal static class AddressRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("", (City city, AddressBook addresses) => new AddressView(
                addresses.InUse(city)?.Host,
                city.Addresses?.WebUrl,
                city.Addresses is { } now ? $"{now.BrokerHost}:{now.BrokerPort}" : null,
                addresses.Choices))
            .WithSummary("The address that new terminals and staff cards get, and the others that this machine has");
        routes.MapPut("", (HostChoice choice, AddressBook addresses, Caller caller) =>
                addresses.Choose(choice.Host, caller.Name))
            .WithSummary("Choose one of those for new terminals and staff cards");
    }

    /// <param name="Host">Null where there is nothing to choose from.</param>
    private sealed record AddressView(
        string? Host, string? WebUrl, string? Broker, IReadOnlyList<AddressChoice> Choices);

    private sealed record HostChoice(string Host);
}
