using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using ShelterNet.Server.Web.Public;

namespace ShelterNet.Server.Web;

/// <summary>The pages and the API.</summary>
internal static class Site
{
    public static void AddServices(IServiceCollection services) => services.ConfigureHttpJsonOptions(json =>
    {
        json.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
    });

    public static void Map(WebApplication web) => PublicFeed.Map(web);
}
