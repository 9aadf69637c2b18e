"""The library behind the Sismo workbook. SI units inside; arrays run from the ground up."""

from sismo_lib.codes.design_spectrum import TabulatedSpectrum
from sismo_lib.codes.ntc1987.assessment import Settings
from sismo_lib.codes.ntc1987.modal import modal_analysis
from sismo_lib.codes.ntc1987.static import static_analysis
from sismo_lib.codes.procedure import assess, design
from sismo_lib.codes.rules.cirsoc103_2018 import Argentina2018
from sismo_lib.codes.rules.e030_2026 import Peru2026
from sismo_lib.codes.rules.ntc_1987 import MexicoCity1987
from sismo_lib.codes.rules.ntc_2023 import MexicoCity2023
from sismo_lib.files.building_file import read_building
from sismo_lib.files.records import read_record
from sismo_lib.files.spectrum_table import read_spectrum
from sismo_lib.inputs import InputError
from sismo_lib.mechanics.axis_frame import Modelling
from sismo_lib.mechanics.building import Building, Frame
from sismo_lib.mechanics.building_3d import Building3D, PlaneSystem
from sismo_lib.mechanics.diaphragm import flexible_diaphragm
from sismo_lib.mechanics.frame_history import time_history
from sismo_lib.mechanics.inelastic_frame import InelasticFrame
from sismo_lib.mechanics.linear_building import LinearBuilding
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.member_layout import Axis, Member
from sismo_lib.mechanics.modal_response import modal_response
from sismo_lib.mechanics.modes import cqc, natural_modes, srss
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.mechanics.pushover import pushover
from sismo_lib.mechanics.record import Record
from sismo_lib.mechanics.shear_building import shear_building_matrix
from sismo_lib.mechanics.spectrum import response_spectrum
from sismo_lib.mechanics.trilinear_building import TrilinearBuilding

__version__ = "0.3.0"
__all__ = [
    "Argentina2018",
    "Axis",
    "Building",
    "Building3D",
    "Frame",
    "InelasticFrame",
    "InputError",
    "LinearBuilding",
    "Member",
    "MemberBuilding",
    "MexicoCity1987",
    "MexicoCity2023",
    "Modelling",
    "Peru2026",
    "PlaneFrame",
    "PlaneSystem",
    "Record",
    "Settings",
    "TabulatedSpectrum",
    "TrilinearBuilding",
    "assess",
    "cqc",
    "design",
    "flexible_diaphragm",
    "modal_analysis",
    "modal_response",
    "natural_modes",
    "pushover",
    "read_building",
    "read_record",
    "read_spectrum",
    "response_spectrum",
    "shear_building_matrix",
    "srss",
    "static_analysis",
    "time_history",
]
