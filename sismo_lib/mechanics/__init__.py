"""Structural mechanics. Nothing here knows a code clause, a thesis or a plot.

Storeys and rigid floors
    ``building`` (frames as storey springs), ``storey_inputs``, ``storeys`` (their statics),
    ``rigid_floor``, ``torsion``, ``distribution`` (elements at any angle), ``unit_slips``
Elastic frames
    ``frame_element``, ``frame_members``, ``frame_sections``, ``plane_frame``,
    ``equivalent_frame`` (Bazán's reduction), ``building_3d`` (frames joined by floors)
A building of members
    ``member_layout``, ``axis_frame``, ``member_building``, ``floor_motions`` (drifts and shears of
    any building), ``regularity``, ``shared_joints`` (the check against a 3D model)
Modes
    ``shear_building``, ``modes``, ``modal_response``, ``pendulum``
Records and oscillators
    ``record``, ``spectrum``, ``yielding_oscillator``
Time histories
    ``newmark`` (the one integrator), ``linear_building``, ``trilinear_building``, ``hysteresis``,
    ``building_response``, ``history_checks``, ``response_checks``, ``progress``
Inelastic frames
    ``concrete_backbone``, ``muto`` (storey strengths), ``takizawa``, ``joint_panels``,
    ``inelastic_frame``, ``pushover``, ``frame_history``
Flexible floors
    ``diaphragm``, ``diaphragm_layouts``, ``slab``
Retaining walls
    ``earth_pressure``, ``retaining_wall``
"""
