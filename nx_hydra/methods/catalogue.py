"""The methods by name."""

from .hydra import hydra
from .hydra_plus import hydra_plus
from .links import links
from .routes import routes

# These fit the distances in one component, or in a batch.
DISTANCE_METHODS = {"hydra": hydra, "hydra+": hydra_plus}
# These read only which edges exist, and take all components at once.
EDGE_METHODS = {"links": links, "routes": routes}
